import type { Size } from "../image/area.ts";
import { OPAQUE } from "../image/pixel.ts";
import { type Light, type LightStyle, UNIT } from "../paint/light.ts";
import {
  type Band,
  type Cover,
  type Layers,
  type RenderTarget,
  spriteOrigin,
  SUBPIXELS,
} from "../paint/painter.ts";
import type { Projection } from "../paint/projection.ts";
import type { Sprite } from "../paint/sprite.ts";
import type { TrailColors } from "../paint/trail_colors.ts";
import type { TrailLayer } from "../paint/trail_layer.ts";
import { KernelSwarm, type Swarm } from "../physics/swarm.ts";
import { type Backdrop, Canvas } from "./canvas.ts";
import { LightLayer } from "./light_layer.ts";
import { RotatedBlit } from "./rotated_blit.ts";
import { SoftwareTrail } from "./software_trail.ts";
import { SpriteStore } from "./sprite_store.ts";
import { Upscaler } from "./upscaler.ts";

/** Sprite coordinates are 16.16 fixed point, counted from the centre of its first pixel. */
const ONE = 1 << 16;

/** Paints straight into a canvas, touching only what this frame or the last one drew on. */
export class SoftwarePainter implements RenderTarget, Backdrop {
  readonly width: number;
  readonly height: number;
  readonly strength = { pixels: 1920 * 1200, grains: 1 };
  readonly #sprites: SpriteStore;
  #beneath: Layers<LightLayer> | Canvas | null = null;
  #upscaler: Upscaler | null = null;
  #rotatedBlit: RotatedBlit | null = null;

  constructor(readonly canvas: Canvas) {
    this.width = canvas.width;
    this.height = canvas.height;
    this.#sprites = new SpriteStore(canvas);
  }

  newTrail(colors: TrailColors): TrailLayer {
    return new SoftwareTrail(this.canvas, colors);
  }

  newLight(style: LightStyle): Light {
    return new LightLayer(this.canvas, style);
  }

  newSwarm(count: number): Swarm {
    return new KernelSwarm(count);
  }

  newTarget({ width, height }: Size): RenderTarget {
    return new SoftwarePainter(new Canvas(width, height));
  }

  magnify({ canvas }: SoftwarePainter): void {
    (this.#upscaler ??= new Upscaler(this.canvas)).take(canvas);
    this.#refresh(canvas);
  }

  project({ canvas }: SoftwarePainter, projection: Projection): void {
    if (canvas === this.#beneath) this.#rotatedBlit!.update();
    else this.#rotatedBlit = new RotatedBlit(canvas, this.canvas, projection);
    this.#beneath = canvas;
  }

  endFrame(): void {
    this.canvas.damage.clear();
  }

  begin(layers: Layers<LightLayer>): void {
    this.#refresh(layers);
  }

  repaint(left: number, top: number, right: number, bottom: number): void {
    const beneath = this.#beneath!;
    if (beneath instanceof Canvas) {
      return this.#upscaler!.magnify(beneath, left, top, right, bottom);
    }
    const { background, trail, lights } = beneath;
    if (trail) trail.repaint(left, top, right, bottom);
    else if (lights.length === 0) {
      this.canvas.kernel.fill(left, top, right, bottom, background | OPAQUE);
    }
    for (let i = 0; i < lights.length; i++) {
      lights[i].show(left, top, right, bottom, trail || i > 0 ? null : background);
    }
  }

  sprite(sprite: Sprite, x: number, y: number, tint: number): void {
    this.#blit(sprite, x, y, tint, false);
  }

  silhouette(sprite: Sprite, x: number, y: number, tint: number, band?: Band): void {
    const { kernel } = this.canvas;
    if (band) kernel.setBand(band.x, 1 / band.reach);
    this.#blit(sprite, x, y, tint, true);
    kernel.setBand(0, 0);
  }

  reveal(sprite: Sprite, x: number, y: number, tint: number, cover: Cover<LightLayer>): void {
    const { cells, stride, exposure } = cover.light, { kernel } = this.canvas;
    kernel.setCover(cells.byteOffset, 8 * stride, UNIT / exposure, cover.least);
    this.#blit(sprite, x, y, tint, false);
    kernel.setCover(0, 0, UNIT, 0);
  }

  fadeTo(opacity: number, draw: () => void): void {
    const { memory, regions, pixels, kernel } = this.canvas;
    new Int32Array(memory.buffer, regions.faded, pixels.length).set(pixels);
    draw();
    this.#cover(0, 0, this.width, this.height);
    kernel.fadeFrom(regions.faded, pixels.length, Math.round(255 * opacity));
  }

  bloom(amount: number, background: number, isSubtractive: boolean): void {
    const { canvas } = this;
    this.#cover(0, 0, canvas.width, canvas.height);
    (this.#upscaler ??= new Upscaler(canvas)).addHalo(amount, background, isSubtractive);
  }

  rect(x: number, y: number, width: number, height: number, pixel: number): void {
    const { canvas } = this;
    const left = Math.max(x, 0), right = Math.min(x + width, canvas.width);
    const top = Math.max(y, 0), bottom = Math.min(y + height, canvas.height);
    if (this.#cover(left, top, right, bottom)) canvas.kernel.veil(left, top, right, bottom, pixel);
  }

  readBack(): Canvas {
    return this.canvas;
  }

  /** Its memory goes with the garbage. */
  dispose(): void {}

  #refresh(beneath: Layers<LightLayer> | Canvas): void {
    if (beneath !== this.#beneath) this.canvas.stale.addAll();
    this.#beneath = beneath;
    this.canvas.refresh(this);
  }

  #blit(sprite: Sprite, x: number, y: number, tint: number, isSilhouette: boolean): void {
    const { width, height, kernel } = this.canvas, { zoom, rows } = sprite;
    const pace = ONE / zoom | 0, inset = (zoom - 1) * (SUBPIXELS / 2) | 0;
    const firstX = spriteOrigin(sprite, sprite.width, x) + inset;
    const firstY = spriteOrigin(sprite, sprite.height, y) + inset;
    const left = Math.max(0, firstX + 255 >> 8);
    const top = Math.max(0, firstY + rows[0] * zoom * SUBPIXELS + 255 >> 8);
    const u = (left * SUBPIXELS - firstX) / SUBPIXELS * pace;
    const v = (top * SUBPIXELS - firstY) / SUBPIXELS * pace;
    const right = Math.min(width, left + Math.ceil(((sprite.width - 1) * ONE - u) / pace));
    const bottom = Math.min(height, top + Math.ceil(((rows[1] - 1) * ONE - v) / pace));
    if (!this.#cover(left, top, right, bottom)) return;
    const address = this.#sprites.addressOf(sprite);
    kernel.blit(left, top, right, bottom, address, sprite.width, u, v, pace, tint, isSilhouette);
  }

  /** Notes that a box is about to be drawn on. False if it is empty. */
  #cover(left: number, top: number, right: number, bottom: number): boolean {
    if (left >= right || top >= bottom) return false;
    this.canvas.stale.addBox(left, top, right, bottom);
    this.canvas.damage.addBox(left, top, right, bottom);
    return true;
  }
}
