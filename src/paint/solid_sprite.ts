import { Sprite } from "./sprite.ts";

/** Triangles and their textures, in the layout of logo/render/kernels/mesh.as. */
export interface Model {
  readonly corners: Uint8Array;
  readonly textures: readonly {
    readonly width: number;
    readonly height: number;
    readonly pixels: Int32Array;
    readonly isOpaque: boolean;
  }[];
  readonly radius: number;
  /** Whether the backs of its triangles are always hidden, so that half need not be drawn. */
  readonly isSolid: boolean;
  /** Replaces the picture on a square sprite. */
  render(sprite: Sprite, rotation: Float64Array): void;
}

/** A view of a model. A painter that can draw triangles never asks for its pixels. */
export class SolidSprite extends Sprite {
  /** From the model's space to the viewer's, row by row. `version` rises when it changes. */
  readonly rotation = Float64Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1);
  #rasterized = -1;

  constructor(readonly model: Model, diameter: number) {
    const { width, zoom } = Sprite.sized(diameter, diameter);
    super(width, width);
    this.zoom = zoom;
  }

  override rasterize(): void {
    if (this.#rasterized !== this.version) this.model.render(this, this.rotation);
    this.#rasterized = this.version;
  }
}
