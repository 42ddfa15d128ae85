import type { Area, Size } from "../image/area.ts";
import { OPAQUE } from "../image/pixel.ts";
import { LazyModule } from "../lazy_module.ts";
import type { Light, LightStyle } from "../paint/light.ts";
import type { Band, Cover, Layers, RenderTarget, Stamp } from "../paint/painter.ts";
import type { Projection } from "../paint/projection.ts";
import type { Sprite } from "../paint/sprite.ts";
import type { TrailColors } from "../paint/trail_colors.ts";
import type { TrailLayer } from "../paint/trail_layer.ts";
import type { Swarm } from "../physics/swarm.ts";
import { Blitter } from "./blitter.ts";
import { type Backdrop, Canvas } from "./canvas.ts";
import type { LightLayer } from "./light_layer.ts";
import type { Overlay } from "./overlay.ts";
import type { RotatedBlit } from "./rotated_blit.ts";
import { SoftwareTrail } from "./software_trail.ts";
import { TILE_HEIGHT, TILE_WIDTH } from "./tiles.ts";
import type { Upscaler } from "./upscaler.ts";

export const softwareLight = new LazyModule(() => import("./light_parts.ts"));

/** Paints straight into a canvas, touching only what this frame or the last one drew on. */
export class SoftwarePainter implements RenderTarget, Backdrop {
  readonly width: number;
  readonly height: number;
  readonly strength = { pixels: 1920 * 1200, grains: 1 };
  readonly #blitter: Blitter;
  #beneath: Layers<LightLayer> | Canvas | null = null;
  #overlay: Overlay | null = null;
  #upscaler: Upscaler | null = null;
  #rotatedBlit: RotatedBlit | null = null;

  constructor(readonly canvas: Canvas) {
    this.width = canvas.width;
    this.height = canvas.height;
    this.#blitter = new Blitter(canvas);
  }

  newTrail(colors: TrailColors): TrailLayer {
    return new SoftwareTrail(this.canvas, colors);
  }

  newLight(style: LightStyle): Light {
    return new softwareLight.exports.LightLayer(this.canvas, style);
  }

  newSwarm(count: number): Swarm {
    return new softwareLight.exports.KernelSwarm(count);
  }

  newTarget({ width, height }: Size): RenderTarget {
    return new SoftwarePainter(new Canvas(width, height));
  }

  magnify({ canvas }: SoftwarePainter): void {
    (this.#upscaler ??= new softwareLight.exports.Upscaler(this.canvas)).take(canvas);
    this.#refresh(canvas);
  }

  project({ canvas }: SoftwarePainter, projection: Projection): void {
    if (canvas === this.#beneath) this.#rotatedBlit!.update();
    else this.#rotatedBlit = new softwareLight.exports.RotatedBlit(canvas, this.canvas, projection);
    this.#beneath = canvas;
  }

  endFrame(): void {
    this.canvas.damage.clear();
  }

  begin(layers: Layers<LightLayer>): void {
    for (const light of layers.lights) light.reportChanges();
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

  overlay(stamps: readonly Stamp[]): void {
    if (stamps.length > 0) {
      this.#overlay ??= new softwareLight.exports.Overlay(this.canvas, this, this.#blitter);
    }
    this.#overlay?.draw(stamps);
    if (stamps.length === 0) this.#overlay = null;
  }

  addLight(light: LightLayer, { x, y, width, height }: Area): void {
    const left = Math.max(TILE_WIDTH * Math.floor(x / TILE_WIDTH), 0);
    const top = Math.max(TILE_HEIGHT * Math.floor(y / TILE_HEIGHT), 0);
    const right = Math.min(TILE_WIDTH * Math.ceil((x + width) / TILE_WIDTH), this.width);
    const bottom = Math.min(TILE_HEIGHT * Math.ceil((y + height) / TILE_HEIGHT), this.height);
    if (this.#cover(left, top, right, bottom)) light.show(left, top, right, bottom, null);
  }

  silhouette(sprite: Sprite, x: number, y: number, tint: number, band?: Band): void {
    const { kernel } = this.canvas;
    if (band) kernel.setBand(band.x, 1 / band.reach);
    this.#blit(sprite, x, y, tint, true);
    kernel.setBand(0, 0);
  }

  reveal(sprite: Sprite, x: number, y: number, tint: number, cover: Cover<LightLayer>): void {
    const { cells, stride, exposure } = cover.light;
    const { kernel } = this.canvas;
    const { UNIT } = softwareLight.exports;
    kernel.setCover(cells.byteOffset, 8 * stride, UNIT / exposure, cover.least);
    this.#blit(sprite, x, y, tint, false);
    kernel.setCover(0, 0, UNIT, 0);
  }

  fadeTo(opacity: number, draw: () => void): void {
    const { memory, regions, pixels, kernel } = this.canvas;
    this.#overlay?.uncover([0, 0, this.width, this.height]);
    new Int32Array(memory.buffer, regions.faded, pixels.length).set(pixels);
    draw();
    this.#cover(0, 0, this.width, this.height);
    kernel.fadeFrom(regions.faded, pixels.length, Math.round(255 * opacity));
  }

  bloom(amount: number, background: number, isSubtractive: boolean): void {
    const { canvas } = this;
    this.#cover(0, 0, canvas.width, canvas.height);
    (this.#upscaler ??= new softwareLight.exports.Upscaler(canvas)).addHalo(
      amount,
      background,
      isSubtractive,
    );
  }

  rect(x: number, y: number, width: number, height: number, pixel: number): void {
    const { canvas } = this;
    const left = Math.max(x, 0);
    const right = Math.min(x + width, canvas.width);
    const top = Math.max(y, 0);
    const bottom = Math.min(y + height, canvas.height);
    if (this.#cover(left, top, right, bottom)) canvas.kernel.veil(left, top, right, bottom, pixel);
  }

  readBack(): Canvas {
    return this.canvas;
  }

  /** The garbage collector frees the canvas's memory. */
  dispose(): void {}

  #refresh(beneath: Layers<LightLayer> | Canvas): void {
    if (beneath !== this.#beneath) this.canvas.stale.addAll();
    this.#beneath = beneath;
    if (this.#overlay) this.#overlay.beginFrame();
    else this.canvas.refresh(this);
  }

  #blit(sprite: Sprite, x: number, y: number, tint: number, isSilhouette: boolean): void {
    const stamp = { sprite, x, y, tint };
    const box = this.#blitter.boxOf(stamp);
    if (this.#cover(box[0], box[1], box[2], box[3])) this.#blitter.draw(stamp, box, isSilhouette);
  }

  /** Records that a box is about to be drawn on. False if the box is empty. */
  #cover(left: number, top: number, right: number, bottom: number): boolean {
    if (left >= right || top >= bottom) return false;
    this.#overlay?.uncover([left, top, right, bottom]);
    this.canvas.stale.addBox(left, top, right, bottom);
    this.canvas.damage.addBox(left, top, right, bottom);
    return true;
  }
}
