import type { Canvas } from "./canvas.ts";
import type { Ink } from "./ink.ts";
import { fillRun, mix, OPAQUE } from "./pixel.ts";
import { TILE_HEIGHT, TILE_WIDTH, TILE_WIDTH_BITS } from "./tiles.ts";
import { STAMP_MASK, TrailInks, type TrailStyle } from "./trail_inks.ts";

const SOLID = 255;
const QUEUE_LENGTH = 256;
const EMPTY_TILE = -1;
/** Marks from this step and the one before belong to one stroke. */
const SAME_STROKE_AGE = 4;

type Marks = readonly [top: Int32Array, under: Int32Array];
const MARKS = new WeakMap<Canvas, Marks>();

/**
 * A picture that remembers when each part of it was drawn, so that a step costs the same however
 * long the trail is.
 *
 * A pixel holds two marks, each `stamp << 8 | coverage`: the shape on top, and the one that shows
 * through its anti-aliased edge. A tile holds its oldest stamp. Retiring a shape means visiting
 * the tiles that have come due and dropping the expired marks, which neither cuts through newer
 * shapes nor leaves a fringe on them.
 */
export class TrailLayer implements Ink {
  readonly width: number;
  readonly height: number;
  readonly #canvas: Canvas;
  readonly #inks: TrailInks;
  readonly #background: number;
  readonly #top: Int32Array;
  /** Meaningless where the top mark is solid or absent. */
  readonly #under: Int32Array;
  readonly #oldest: Int32Array;
  /** Dots that are waiting to be drawn. */
  readonly #places = new Int32Array(QUEUE_LENGTH + 1);
  readonly #coverages = new Uint8Array(QUEUE_LENGTH);
  #queued = 0;
  #stamp = 0;

  constructor(canvas: Canvas, readonly style: TrailStyle, inks = new TrailInks(style)) {
    this.width = canvas.width;
    this.height = canvas.height;
    this.#canvas = canvas;
    this.#inks = inks;
    this.#background = style.background | OPAQUE;
    [this.#top, this.#under] = blankMarks(canvas);
    this.#oldest = new Int32Array(canvas.damage.marks.length).fill(EMPTY_TILE);
  }

  /** The same trail on another canvas, magnified by `zoom`. It has yet to be repainted. */
  movedTo(canvas: Canvas, zoom: number): TrailLayer {
    if (canvas === this.#canvas) return this;
    const inks = this.#inks;
    const moved = new TrailLayer(canvas, this.style, inks);
    // Dating every tile as old as can be has each of them visited, and dated properly, once.
    moved.#oldest.fill(inks.newest - inks.lifetime + 1 & STAMP_MASK);
    const width = Math.min(canvas.width, Math.floor(this.width * zoom));
    const height = Math.min(canvas.height, Math.floor(this.height * zoom));
    for (let y = 0; y < height; y++) {
      const row = Math.floor(y / zoom) * this.width;
      for (let x = 0; x < width; x++) {
        const from = row + Math.floor(x / zoom);
        if (this.#top[from] === 0) continue;
        moved.#top[y * canvas.width + x] = this.#top[from];
        moved.#under[y * canvas.width + x] = this.#under[from];
      }
    }
    return moved;
  }

  /** Starts the next step's shape. */
  beginShape(): void {
    this.#inks.advance();
    this.#stamp = this.#inks.newest - 1;
    // If nobody asks for frames, old marks must still go before their stamps come round again.
    if ((this.#stamp & STAMP_MASK >> 2) === 0) this.retire();
  }

  /** Switches to the outline's colour for the rest of this shape. */
  beginEdge(): void {
    this.flush();
    this.#stamp = this.#inks.newest;
  }

  dot(x: number, y: number, coverage: number): void {
    const tile = this.#canvas.damage.addPixel(x, y);
    if (this.#oldest[tile] === EMPTY_TILE) this.#oldest[tile] = this.#stamp;
    this.#places[this.#queued] = y * this.width + x;
    this.#coverages[this.#queued] = coverage;
    if (++this.#queued === QUEUE_LENGTH) this.flush();
  }

  /** Draws the dots that are waiting. Call it at the end of each shape. */
  flush(): void {
    const { newest, lifetime, pixels: inks, mask } = this.#inks;
    const { pixels } = this.#canvas;
    const tops = this.#top, unders = this.#under, background = this.#background;
    const places = this.#places, count = this.#queued;
    const stamp = this.#stamp << 8, ink = inks[this.#stamp & mask];
    this.#queued = 0;

    // A line misses the cache at almost every dot. With no branch between them, the misses overlap,
    // which saves a third of the time. Storing the sum keeps the loop from being optimised out.
    let sum = 0;
    for (let k = 0; k < count; k++) sum ^= tops[places[k]] ^ unders[places[k]] ^ pixels[places[k]];
    places[QUEUE_LENGTH] = sum;

    for (let k = 0; k < count; k++) {
      const i = places[k], top = tops[i];
      const topAge = newest - (top >>> 8) & STAMP_MASK;
      let coverage = this.#coverages[k];
      let under = top;
      if (top === 0 || topAge >= lifetime) under = 0;
      else if ((top & 255) !== SOLID) {
        under = unders[i];
        if ((newest - (under >>> 8) & STAMP_MASK) >= lifetime) under = 0;
        // Adding up a slow stroke's overlapping edges would harden them into jaggies.
        if (topAge < SAME_STROKE_AGE) coverage = Math.max(coverage, top & 255);
        else under = merge(top, under);
      }
      tops[i] = stamp | coverage;
      unders[i] = under;
      pixels[i] = mix(mix(background, inks[under >>> 8 & mask], under & 255), ink, coverage);
    }
  }

  span(y: number, left: number, right: number): void {
    // Any dots still waiting under this span are of this shape too, so they change nothing.
    const { pixels, damage } = this.#canvas;
    const row = y * this.width;
    fillRun(this.#top, this.#stamp << 8 | SOLID, row + left, row + right);
    fillRun(pixels, this.#inks.pixels[this.#stamp & this.#inks.mask], row + left, row + right);

    const oldest = this.#oldest, { marks } = damage;
    const first = damage.addPixel(left, y);
    const last = first + (right - 1 >> TILE_WIDTH_BITS) - (left >> TILE_WIDTH_BITS);
    for (let tile = first; tile <= last; tile++) {
      marks[tile] = 1;
      if (oldest[tile] === EMPTY_TILE) oldest[tile] = this.#stamp;
    }
  }

  /** Brings the canvas up to date: drops what has expired, and dims what is fading. */
  retire(): void {
    const dimmed = this.#inks.dim();
    const { newest, lifetime } = this.#inks;
    const { columns } = this.#canvas.damage;
    const oldest = this.#oldest;
    for (let tile = 0; tile < oldest.length; tile++) {
      if (oldest[tile] === EMPTY_TILE) continue;
      const due = (newest - oldest[tile] & STAMP_MASK) >= lifetime;
      if (!due && !dimmed) continue;
      const left = tile % columns * TILE_WIDTH, top = (tile / columns | 0) * TILE_HEIGHT;
      const right = Math.min(left + TILE_WIDTH, this.width);
      const bottom = Math.min(top + TILE_HEIGHT, this.height);
      if (due) oldest[tile] = this.#expire(left, top, right, bottom);
      if (dimmed) this.repaint(left, top, right, bottom);
    }
  }

  /** Redraws a box of the canvas from the marks. Call `retire` first. */
  repaint(left: number, top: number, right: number, bottom: number): void {
    const { pixels, damage } = this.#canvas;
    const { pixels: inks, mask } = this.#inks;
    const marks = this.#top, background = this.#background;
    for (let y = top; y < bottom; y++) {
      for (let i = y * this.width + left, end = y * this.width + right; i < end; i++) {
        const mark = marks[i];
        if (mark === 0) pixels[i] = background;
        else if ((mark & 255) === SOLID) pixels[i] = inks[mark >>> 8 & mask];
        else pixels[i] = this.#shade(mark, this.#under[i]);
      }
    }
    damage.addBox(left, top, right, bottom);
  }

  /** Drops the expired marks of one tile, and returns the oldest stamp left in it. */
  #expire(left: number, top: number, right: number, bottom: number): number {
    const { newest, lifetime } = this.#inks;
    const { pixels } = this.#canvas;
    const tops = this.#top, unders = this.#under, background = this.#background;
    let greatestAge = -1;
    let changed = false;
    for (let y = top; y < bottom; y++) {
      for (let i = y * this.width + left, end = y * this.width + right; i < end; i++) {
        const mark = tops[i];
        if (mark === 0) continue;
        let age = newest - (mark >>> 8) & STAMP_MASK;
        if (age >= lifetime) {
          tops[i] = 0;
          pixels[i] = background;
          changed = true;
          continue;
        }
        if ((mark & 255) !== SOLID && unders[i] !== 0) {
          const underAge = newest - (unders[i] >>> 8) & STAMP_MASK;
          if (underAge < lifetime) age = underAge;
          else {
            unders[i] = 0;
            pixels[i] = this.#shade(mark, 0);
            changed = true;
          }
        }
        if (age > greatestAge) greatestAge = age;
      }
    }
    if (changed) this.#canvas.damage.addPixel(left, top);
    return greatestAge < 0 ? EMPTY_TILE : newest - greatestAge & STAMP_MASK;
  }

  #shade(top: number, under: number): number {
    const { pixels, mask } = this.#inks;
    let beneath = this.#background;
    if (under !== 0) beneath = mix(beneath, pixels[under >>> 8 & mask], under & 255);
    return mix(beneath, pixels[top >>> 8 & mask], top & 255);
  }
}

/** A canvas shows one trail at a time, so each new scene takes over the memory of the last. */
function blankMarks(canvas: Canvas): Marks {
  const { length } = canvas.pixels;
  MARKS.get(canvas)?.[0].fill(0);
  const marks = MARKS.get(canvas) ?? [new Int32Array(length), new Int32Array(length)];
  MARKS.set(canvas, marks);
  return marks;
}

/** Makes room for a third mark: joins two, under the stamp of the one that shows more. */
function merge(top: number, under: number): number {
  const topShare = top & 255;
  const underShare = (under & 255) * (256 - topShare) >> 8;
  return (topShare >= underShare ? top : under) & ~255 | topShare + underShare;
}
