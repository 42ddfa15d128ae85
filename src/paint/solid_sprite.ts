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
  /** Whether the model looks the same without its back faces, so that they need not be drawn. */
  readonly canCullBackFaces: boolean;
  /** Draws the model on a square sprite, replacing the sprite's pixels. */
  render(sprite: Sprite, rotation: Float64Array): void;
}

/** A view of a 3D model. A painter that can draw triangles never asks for the sprite's pixels. */
export class SolidSprite extends Sprite {
  /**
   * From model space to view space, as a row-major matrix. Increment `version` after changing it.
   */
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
