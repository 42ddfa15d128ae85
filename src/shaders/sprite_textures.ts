import type { Edges } from "../paint/painter.ts";
import { ATLAS_SIDE, SpriteAtlas } from "../paint/sprite_atlas.ts";
import { type Model, SolidSprite } from "../paint/solid_sprite.ts";
import type { Sprite } from "../paint/sprite.ts";
import { GL } from "./constants.ts";
import type { Device } from "./device.ts";
import { FrameCache } from "./frame_cache.ts";
import { GpuModel } from "./gpu_model.ts";
import { blit, Offscreen } from "./target.ts";
import { Texture } from "./texture.ts";

const SAMPLES = 4;
/** A sprite with more pixels than this would crowd the others out of the atlas. */
const MAX_SHELVED = 1 << 18;
/** A model takes long to upload, so it is kept while it is off the screen for a moment. */
const MODEL_IDLE_FRAMES = 600;

/** A texture, and the texture coordinates of the centres of a sprite's first and last pixels. */
export type Region = readonly [Texture, ...Edges];

/**
 * Provides a texture for each sprite. Small sprites share an atlas, and 3D sprites are rendered on
 * the GPU.
 */
export class SpriteTextures {
  readonly #atlas: Texture;
  readonly #slots: SpriteAtlas;
  readonly #large: FrameCache<Sprite, Texture>;
  readonly #models: FrameCache<Model, GpuModel>;
  readonly #sampled: FrameCache<number, Offscreen>;
  readonly #views: FrameCache<SolidSprite, Offscreen & { version?: number }>;

  /** `flush` draws whatever is waiting on a texture that is about to change. */
  constructor(readonly device: Device, flush: () => void) {
    const { gl } = device;
    this.#atlas = new Texture(gl, ATLAS_SIDE, ATLAS_SIDE);
    this.#slots = new SpriteAtlas(flush);
    this.#large = new FrameCache(({ width, height, pixels }) =>
      new Texture(gl, width, height).upload(pixels)
    );
    this.#models = new FrameCache((model) => new GpuModel(device, model), MODEL_IDLE_FRAMES);
    // OpenGL ES 3 guarantees four samples a pixel, but Mesa's softpipe has only one.
    const samples = Number(gl.getParameter(GL.MAX_SAMPLES)) < SAMPLES ? 0 : SAMPLES;
    this.#sampled = new FrameCache((side) => new Offscreen(gl, side, side, GL.RGBA8, samples));
    this.#views = new FrameCache(({ width }) => new Offscreen(gl, width, width));
  }

  regionOf(sprite: Sprite): Region {
    const { width, height } = sprite;
    const across = 0.5 / width;
    const down = 0.5 / height;
    if (sprite instanceof SolidSprite) {
      return [this.#view(sprite), across, 1 - down, 1 - across, down];
    }
    if (width * height > MAX_SHELVED) {
      return [this.#large.get(sprite), across, down, 1 - across, 1 - down];
    }
    const slot = this.#slots.slotOf(sprite);
    const { x, y } = slot;
    if (slot.version !== sprite.version) this.#atlas.upload(sprite.pixels, [x, y, width, height]);
    slot.version = sprite.version;
    return [this.#atlas, ...slot.texels];
  }

  /** Call at the end of each frame, to delete idle textures and models. */
  sweep(): void {
    for (const cache of [this.#large, this.#models, this.#sampled, this.#views]) cache.sweep();
  }

  #view(sprite: SolidSprite): Texture {
    const view = this.#views.get(sprite);
    if (view.version !== sprite.version) {
      const sampled = this.#sampled.get(sprite.width);
      this.#models.get(sprite.model).draw(sampled, sprite.rotation);
      blit(this.device.gl, sampled, view);
    }
    view.version = sprite.version;
    return view.texture!;
  }
}
