import type { Band, Cover, Edges } from "../paint/painter.ts";
import type { Sprite } from "../paint/sprite.ts";
import { GL } from "./constants.ts";
import type { Device, Layout } from "./device.ts";
import type { GpuLight } from "./gpu_light.ts";
import { Instances } from "./instances.ts";
import { type Region, SpriteTextures } from "./sprite_textures.ts";
import type { Target } from "./target.ts";
import type { Texture } from "./texture.ts";

const QUAD: Layout = {
  stride: 36,
  attributes: [[4, 0], [4, 16], [4, 32, GL.UNSIGNED_BYTE]],
  isPerInstance: true,
};

/**
 * How a texture is drawn: unchanged, as a white silhouette, as a silhouette masked by a band, or
 * masked by a light's coverage.
 */
export type Manner = "plain" | "silhouette" | Band | Cover<GpuLight>;

/** Textured rectangles, drawn in order and in as few calls as possible. */
export class QuadBatch {
  readonly #quads: Instances;
  readonly #sprites: SpriteTextures;
  #waiting: { target: Target; image: Texture; manner: Manner } | null = null;

  constructor(readonly device: Device) {
    this.#quads = new Instances(device, QUAD);
    this.#sprites = new SpriteTextures(device, () => this.flush());
  }

  regionOf(sprite: Sprite): Region {
    return this.#sprites.regionOf(sprite);
  }

  add(target: Target, edges: Edges, region: Region, tint: number, manner: Manner = "plain"): void {
    const waiting = this.#waiting, image = region[0];
    if (waiting?.target !== target || waiting.image !== image || waiting.manner !== manner) {
      this.flush();
      this.#waiting = { target, image, manner };
    }
    const at = this.#quads.add();
    const { floats, words } = this.#quads;
    for (let i = 0; i < 4; i++) {
      floats[at + i] = edges[i];
      floats[at + 4 + i] = region[i + 1] as number;
    }
    words[at + 8] = tint;
  }

  flush(): void {
    if (!this.#waiting) return;
    const { target, image, manner } = this.#waiting;
    const mask = typeof manner === "string" ? null : manner;
    const cover = mask && "light" in mask ? mask : null;
    const band = mask && "reach" in mask ? mask : null;
    const uniforms = {
      image,
      isSilhouette: manner === "silhouette" || band !== null,
      cover: cover?.light.target.texture ?? image,
      covering: cover ? [cover.light.exposure, cover.least] : [0, 1],
      band: band ? [band.x, 1 / band.reach] : [0, 0],
    };
    this.device.use("quads", uniforms, target, "over");
    this.#quads.draw();
    this.#waiting = null;
  }

  endFrame(): void {
    this.flush();
    this.#sprites.sweep();
  }
}
