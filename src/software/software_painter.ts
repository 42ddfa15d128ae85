import type { Box } from "../image/picture.ts";
import type { Area, Size } from "../image/area.ts";
import { colorOf, OPAQUE } from "../image/pixel.ts";
import { LazyModule } from "../lazy_module.ts";
import type { Light, LightStyle } from "../paint/light.ts";
import {
  type Band,
  type Cover,
  type Layers,
  type RenderTarget,
  spriteOrigin,
  type Stamp,
  SUBPIXELS,
} from "../paint/painter.ts";
import type { Projection } from "../paint/projection.ts";
import { SoftMask, type Sprite } from "../paint/sprite.ts";
import type { TrailColors } from "../paint/trail_colors.ts";
import type { TrailLayer } from "../paint/trail_layer.ts";
import type { Swarm } from "../physics/swarm.ts";
import { type Backdrop, Canvas } from "./canvas.ts";
import type { LightLayer } from "./light_layer.ts";
import { overlapOf, OverlayTracker } from "./overlay_tracker.ts";
import { RotatedBlit } from "./rotated_blit.ts";
import { SoftwareTrail } from "./software_trail.ts";
import { SpriteStore } from "./sprite_store.ts";
import { TILE_HEIGHT, TILE_WIDTH } from "./tiles.ts";
import type { Upscaler } from "./upscaler.ts";

export const softwareLight = new LazyModule(() => import("./light_parts.ts"));

/** Sprite coordinates are 16.16 fixed point, counted from the centre of its first pixel. */
const ONE = 1 << 16;

/** Paints straight into a canvas, touching only what this frame or the last one drew on. */
export class SoftwarePainter implements RenderTarget, Backdrop {
  readonly width: number;
  readonly height: number;
  readonly strength = { pixels: 1920 * 1200, grains: 1 };
  readonly #sprites: SpriteStore;
  #beneath: Layers<LightLayer> | Canvas | null = null;
  #overlay: OverlayTracker | null = null;
  /** Whether this frame has had its overlay. */
  #isOverlaid = false;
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
    this.#overlay?.noteRepaint([left, top, right, bottom]);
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
    const tracker = this.#overlay ??= this.#newTracker();
    if (stamps !== tracker.stamps) {
      const boxes = stamps.map((stamp) => this.#boxOf(stamp));
      const edge = (side: number, pick: typeof Math.min): number =>
        boxes.length > 0 ? pick(...boxes.map((box) => box[side])) : 0;
      const bounds: Box = [
        edge(0, Math.min),
        edge(1, Math.min),
        edge(2, Math.max),
        edge(3, Math.max),
      ];
      this.#repaintOldTiles(tracker.bounds);
      this.#repaintOldTiles(bounds);
      Object.assign(tracker, { stamps, bounds });
      this.#sprites.reserve(stamps.map(({ sprite }) => sprite));
    }
    this.#isOverlaid = true;
    for (const stamp of stamps) {
      const box = this.#boxOf(stamp);
      for (const clip of tracker.repainted) this.#drawPart(stamp, overlapOf(box, clip), false);
    }
  }

  addLight(light: LightLayer, { x, y, width, height }: Area): void {
    const [left, top, right, bottom] = overlapOf([0, 0, this.width, this.height], [
      TILE_WIDTH * Math.floor(x / TILE_WIDTH),
      TILE_HEIGHT * Math.floor(y / TILE_HEIGHT),
      TILE_WIDTH * Math.ceil((x + width) / TILE_WIDTH),
      TILE_HEIGHT * Math.ceil((y + height) / TILE_HEIGHT),
    ]);
    if (this.#cover(left, top, right, bottom)) light.show(left, top, right, bottom, null);
  }

  silhouette(sprite: Sprite, x: number, y: number, tint: number, band?: Band): void {
    const { kernel } = this.canvas;
    if (band) kernel.setBand(band.x, 1 / band.reach);
    this.#blit(sprite, x, y, tint, true);
    kernel.setBand(0, 0);
  }

  reveal(sprite: Sprite, x: number, y: number, tint: number, cover: Cover<LightLayer>): void {
    const { cells, stride, exposure } = cover.light, { kernel } = this.canvas;
    const { UNIT } = softwareLight.exports;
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
    (this.#upscaler ??= new softwareLight.exports.Upscaler(canvas)).addHalo(
      amount,
      background,
      isSubtractive,
    );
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

  /** The garbage collector frees the canvas's memory. */
  dispose(): void {}

  #refresh(beneath: Layers<LightLayer> | Canvas): void {
    if (beneath !== this.#beneath) this.canvas.stale.addAll();
    this.#beneath = beneath;
    this.#isOverlaid = false;
    // A trail draws straight into the pixels, and so has spoiled the overlay wherever it has drawn.
    if (this.#overlay?.stamps.length) this.canvas.stale.addSet(this.canvas.damage);
    this.#overlay?.beginFrame();
    this.canvas.refresh(this);
  }

  /** Starts with every tile counted as repainted, since no tile has the overlay on it yet. */
  #newTracker(): OverlayTracker {
    const tracker = new OverlayTracker(this.canvas);
    tracker.noteRepaint([0, 0, this.width, this.height]);
    this.canvas.damage.addAll();
    return tracker;
  }

  #repaintOldTiles(box: Box): void {
    this.#overlay!.forEachOldTile(box, (left, top, right, bottom) => {
      this.canvas.damage.addBox(left, top, right, bottom);
      this.repaint(left, top, right, bottom);
    });
  }

  #blit(sprite: Sprite, x: number, y: number, tint: number, isSilhouette: boolean): void {
    const stamp = { sprite, x, y, tint };
    const box = this.#boxOf(stamp);
    if (this.#cover(...box)) this.#drawPart(stamp, box, isSilhouette);
  }

  /** The pixels of the canvas that a sprite touches. */
  #boxOf({ sprite, x, y }: Stamp): Box {
    const { zoom, rows } = sprite;
    const pace = ONE / zoom | 0;
    const firstX = firstPixelOf(sprite, sprite.width, x);
    const firstY = firstPixelOf(sprite, sprite.height, y);
    const left = Math.max(0, firstX + 255 >> 8);
    const top = Math.max(0, firstY + rows[0] * zoom * SUBPIXELS + 255 >> 8);
    const u = (left * SUBPIXELS - firstX) / SUBPIXELS * pace;
    const v = (top * SUBPIXELS - firstY) / SUBPIXELS * pace;
    const right = Math.min(this.width, left + Math.ceil(((sprite.width - 1) * ONE - u) / pace));
    const bottom = Math.min(this.height, top + Math.ceil(((rows[1] - 1) * ONE - v) / pace));
    return [left, top, right, bottom];
  }

  #drawPart({ sprite, x, y, tint }: Stamp, box: Box, isSilhouette: boolean): void {
    const [left, top, right, bottom] = box;
    if (left >= right || top >= bottom) return;
    const { kernel } = this.canvas;
    const address = this.#sprites.addressOf(sprite);
    const firstX = firstPixelOf(sprite, sprite.width, x);
    const firstY = firstPixelOf(sprite, sprite.height, y);
    if (sprite instanceof SoftMask) {
      const origin = [firstX / SUBPIXELS, firstY / SUBPIXELS] as const;
      return this.#overlay!.kernel.shade(
        ...box,
        address,
        sprite.width,
        ...origin,
        colorOf(tint),
        tint >>> 24,
      );
    }
    const pace = ONE / sprite.zoom | 0;
    const u = (left * SUBPIXELS - firstX) / SUBPIXELS * pace;
    const v = (top * SUBPIXELS - firstY) / SUBPIXELS * pace;
    kernel.blit(left, top, right, bottom, address, sprite.width, u, v, pace, tint, isSilhouette);
  }

  /** Records that a box is about to be drawn on. False if the box is empty. */
  #cover(left: number, top: number, right: number, bottom: number): boolean {
    if (left >= right || top >= bottom) return false;
    if (this.#overlay && !this.#isOverlaid) this.#repaintOldTiles([left, top, right, bottom]);
    this.canvas.stale.addBox(left, top, right, bottom);
    this.canvas.damage.addBox(left, top, right, bottom);
    return true;
  }
}

/** The screen pixel, in `SUBPIXELS`, on which a sprite's first pixel is centred along one axis. */
function firstPixelOf(sprite: Sprite, side: number, center: number): number {
  return spriteOrigin(sprite, side, center) + ((sprite.zoom - 1) * (SUBPIXELS / 2) | 0);
}
