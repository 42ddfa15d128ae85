import type { Canvas } from "./canvas.ts";
import { Capsule } from "./capsule.ts";
import type { Ink } from "./ink.ts";
import type { Path } from "./path.ts";
import { strokePolygon } from "./polyline.ts";
import { fillPolygon } from "./scanline.ts";
import type { TrailPen } from "./trail_pen.ts";
import * as layout from "./layout.ts";
import { cellOf, Marks, stripOf } from "./marks.ts";
import { fillRun, mix, OPAQUE } from "./pixel.ts";
import { TrailInks, type TrailStyle } from "./trail_inks.ts";

const { MIXED, SOLID, STAMP_MASK, TILE_HEIGHT, TILE_HEIGHT_BITS, TILE_WIDTH, UNDER } = layout;

const QUEUE_LENGTH = 256;
/** In place of an oldest stamp or a greatest age, where there are no marks. */
const NONE = -1;
/** Marks from this step and the one before belong to one stroke. */
const SAME_STROKE_AGE = 4;

/**
 * A picture that remembers when each part of it was drawn, so that a step costs the same however
 * long the trail is.
 *
 * Each pixel has its `Marks`, and each tile, and each row of tiles, its oldest stamp. Retiring a
 * shape means visiting the tiles that have come due and dropping the expired marks, which neither
 * cuts through newer shapes nor leaves a fringe on them.
 */
export class TrailLayer implements Ink, TrailPen {
  readonly width: number;
  readonly height: number;
  readonly #canvas: Canvas;
  readonly #inks: TrailInks;
  readonly #background: number;
  readonly #marks: Marks;
  readonly #oldestInTile: Int32Array;
  readonly #oldestInRow: Int32Array;
  /** Dots that are waiting to be drawn: each one's pixel, cell and coverage. */
  readonly #queue = new Int32Array(3 * QUEUE_LENGTH + 1);
  #queued = 0;
  /** The tile of the last dot, which needs no more noting. */
  #lastTile = NONE;
  #stamp = 0;

  constructor(canvas: Canvas, readonly style: TrailStyle, inks = new TrailInks(style)) {
    this.width = canvas.width;
    this.height = canvas.height;
    this.#canvas = canvas;
    this.#inks = inks;
    this.#background = style.background | OPAQUE;
    const { columns, rows } = this.#marks = Marks.blankFor(canvas);
    this.#oldestInTile = new Int32Array(columns * rows).fill(NONE);
    this.#oldestInRow = new Int32Array(rows).fill(NONE);
  }

  movedTo(canvas: Canvas, zoom: number): TrailLayer {
    if (canvas === this.#canvas) return this;
    const inks = this.#inks;
    const moved = new TrailLayer(canvas, this.style, inks);
    moved.#marks.copy(this.#marks, zoom);
    // Dating every tile as old as can be has each of them visited, and dated properly, once.
    const eldest = inks.newest - inks.lifetime + 1 & STAMP_MASK;
    moved.#oldestInTile.fill(eldest);
    moved.#oldestInRow.fill(eldest);
    return moved;
  }

  beginShape(): void {
    this.#inks.advance();
    this.#stamp = this.#inks.newest - 1;
    // If nobody asks for frames, old marks must still go before their stamps come round again.
    if ((this.#stamp & STAMP_MASK >> 2) === 0) this.retire();
  }

  fill(polygon: Path): void {
    fillPolygon(this, polygon);
    // The rest of the shape takes the outline's colour.
    this.#stamp = this.#inks.newest;
  }

  outline(polygon: Path, thickness: number): void {
    strokePolygon(this, polygon, Math.max(thickness, 1));
    this.flush();
  }

  stroke(fromX: number, fromY: number, toX: number, toY: number, thickness: number): void {
    const radius = Math.max(thickness, 1) / 2;
    Object.assign(new Capsule(), { fromX, fromY, toX, toY, radius }).draw(this);
    this.flush();
  }

  dot(x: number, y: number, coverage: number): void {
    const queue = this.#queue, at = this.#queued, strip = this.#marks.stripAt(x, y);
    if (strip >> TILE_HEIGHT_BITS !== this.#lastTile) this.#enterTile(x, y);
    queue[at] = Math.imul(y, this.width) + x;
    queue[at + 1] = cellOf(strip, x);
    queue[at + 2] = coverage;
    this.#queued = at + 3;
    if (at === 3 * (QUEUE_LENGTH - 1)) this.flush();
  }

  /** Draws the dots that are waiting. Call it at the end of each shape. */
  flush(): void {
    const { newest, lifetime, pixels: inks, mask } = this.#inks;
    const { pixels } = this.#canvas;
    const marks = this.#marks, { strips, cells } = marks, background = this.#background;
    const queue = this.#queue, end = this.#queued;
    const stamp = this.#stamp << 8, ink = inks[this.#stamp & mask];
    this.#queued = 0;
    this.#lastTile = NONE;

    // A line misses the cache at almost every dot. With no branch between them, the misses overlap.
    // Storing the sum keeps the loop from being optimised out.
    let sum = 0;
    for (let k = 0; k < end; k += 3) sum ^= pixels[queue[k]] ^ cells[queue[k + 1]];
    queue[3 * QUEUE_LENGTH] = sum;

    for (let k = 0; k < end; k += 3) {
      const cell = queue[k + 1], strip = stripOf(cell);
      if (strips[strip] !== MIXED) marks.unpack(strip);
      const top = cells[cell], topAge = newest - (top >>> 8) & STAMP_MASK;
      let coverage = queue[k + 2];
      let under = stamp, beneath = background;
      if (top !== 0 && topAge < lifetime) {
        under = cells[cell + UNDER | 0];
        if ((newest - (under >>> 8) & STAMP_MASK) >= lifetime) under = 0;
        // Adding up a slow stroke's overlapping edges would harden them into jaggies.
        if (topAge >= SAME_STROKE_AGE || (top & 255) === SOLID) under = merge(top, under);
        else coverage = Math.max(coverage, top & 255);
        if ((under & 255) === 0 || coverage === SOLID) under = stamp;
        beneath = mix(background, inks[under >>> 8 & mask], under & 255);
      }
      cells[cell] = stamp | coverage;
      cells[cell + UNDER | 0] = under;
      pixels[queue[k]] = mix(beneath, ink, coverage);
    }
  }

  span(y: number, left: number, right: number): void {
    // Any dots still waiting under this span are of this shape too, so they change nothing.
    const { pixels, damage, width } = this.#canvas;
    const marks = this.#marks, mark = this.#stamp << 8 | SOLID;
    const ink = this.#inks.pixels[this.#stamp & this.#inks.mask];
    fillRun(pixels, ink, y * width + left, y * width + right);
    damage.addBox(left, y, right, y + 1);
    for (let x = left, strip = marks.stripAt(x, y); x < right; strip += TILE_HEIGHT) {
      const count = Math.min((x | TILE_WIDTH - 1) + 1, right) - x;
      if (count === TILE_WIDTH) marks.strips[strip] = mark;
      else marks.fillCells(marks.open(strip, x), count, mark);
      this.#date(strip, y);
      x += count;
    }
  }

  retire(): boolean {
    const dimmed = this.#inks.dim();
    const { newest, lifetime } = this.#inks;
    const oldest = this.#oldestInRow;
    for (let row = 0; row < oldest.length; row++) {
      if (oldest[row] === NONE) continue;
      if (!dimmed && (newest - oldest[row] & STAMP_MASK) < lifetime) continue;
      oldest[row] = this.#stampAged(this.#retireRow(row, dimmed));
    }
    return !this.#canvas.damage.isEmpty;
  }

  /** Redraws a box of whole tiles from the marks. Call `retire` first. */
  repaint(left: number, top: number, right: number, bottom: number): void {
    const { pixels, damage, width } = this.#canvas;
    const { pixels: inks, mask } = this.#inks;
    const marks = this.#marks, { strips, cells } = marks, background = this.#background;
    for (let y = top; y < bottom; y++) {
      for (let x = left; x < right; x += TILE_WIDTH) {
        const strip = marks.stripAt(x, y), fill = strips[strip];
        let i = y * width + x;
        const end = i + Math.min(TILE_WIDTH, right - x);
        if (fill !== MIXED) {
          const pixel = fill === 0 ? background : inks[fill >>> 8 & mask];
          for (; i < end; i++) pixels[i] = pixel;
        }
        for (let cell = cellOf(strip, 0); i < end; i++, cell++) {
          const mark = cells[cell], under = cells[cell + UNDER], ink = inks[mark >>> 8 & mask];
          if (mark === 0) {
            pixels[i] = background;
          } else if ((mark & 255) === SOLID) {
            pixels[i] = ink;
          } else {
            const beneath = mix(background, inks[under >>> 8 & mask], under & 255);
            pixels[i] = mix(beneath, ink, mark & 255);
          }
        }
      }
    }
    damage.addBox(left, top, right, bottom);
  }

  #enterTile(x: number, y: number): void {
    const strip = this.#marks.stripAt(x, y);
    this.#lastTile = strip >> TILE_HEIGHT_BITS;
    this.#canvas.damage.addPixel(x, y);
    this.#date(strip, y);
  }

  /** Notes that a strip has been drawn on. */
  #date(strip: number, y: number): void {
    const tile = strip >> TILE_HEIGHT_BITS, row = y >> TILE_HEIGHT_BITS;
    if (this.#oldestInTile[tile] !== NONE) return;
    this.#oldestInTile[tile] = this.#stamp;
    if (this.#oldestInRow[row] === NONE) this.#oldestInRow[row] = this.#stamp;
  }

  #stampAged(age: number): number {
    return age === NONE ? NONE : this.#inks.newest - age & STAMP_MASK;
  }

  /** Returns the greatest age left in that row of tiles. */
  #retireRow(row: number, dimmed: boolean): number {
    const { newest, lifetime } = this.#inks;
    const { width } = this, oldest = this.#oldestInTile;
    const top = row * TILE_HEIGHT, bottom = Math.min(top + TILE_HEIGHT, this.height);
    let greatestAge = NONE;
    for (let left = 0, tile = row * this.#marks.columns; left < width; left += TILE_WIDTH, tile++) {
      if (oldest[tile] === NONE) continue;
      let age = newest - oldest[tile] & STAMP_MASK;
      if (age >= lifetime) oldest[tile] = this.#stampAged(age = this.#expire(left, top, bottom));
      if (dimmed) this.repaint(left, top, Math.min(left + TILE_WIDTH, width), bottom);
      greatestAge = Math.max(greatestAge, age);
    }
    return greatestAge;
  }

  /** Drops the expired marks of one tile, and returns the greatest age left in it. */
  #expire(left: number, top: number, bottom: number): number {
    const { newest, lifetime, pixels: inks, mask } = this.#inks;
    const { pixels, width } = this.#canvas;
    const { strips, cells } = this.#marks, background = this.#background;
    const count = Math.min(TILE_WIDTH, width - left);
    let greatestAge = NONE;
    let changed = false;
    for (let y = top, strip = this.#marks.stripAt(left, y); y < bottom; y++, strip++) {
      const fill = strips[strip], first = y * width + left;
      if (fill === 0) continue;
      let stripAge = NONE;
      if (fill !== MIXED) {
        stripAge = newest - (fill >>> 8) & STAMP_MASK;
        if (stripAge >= lifetime) {
          for (let i = first; i < first + count; i++) pixels[i] = background;
          stripAge = NONE;
          changed = true;
        }
      } else {
        for (let i = first, cell = cellOf(strip, 0); i < first + count; i++, cell++) {
          const mark = cells[cell];
          // All ones, and so `NONE`, for an empty pixel. A branch here would be mispredicted.
          const vacancy = (mark & 255) - 1 >> 31;
          let age = newest - (cells[cell + UNDER] >>> 8) & STAMP_MASK | vacancy;
          if (age >= lifetime) {
            age = newest - (mark >>> 8) & STAMP_MASK;
            const kept = age < lifetime ? mark : 0;
            cells[cell] = kept;
            cells[cell + UNDER] = kept & ~SOLID;
            pixels[i] = mix(background, inks[kept >>> 8 & mask], kept & 255);
            if (kept === 0) age = NONE;
            changed = true;
          }
          stripAge = branchlessMax(stripAge, age);
        }
      }
      if (stripAge === NONE) strips[strip] = 0;
      greatestAge = Math.max(greatestAge, stripAge);
    }
    if (changed) this.#canvas.damage.addPixel(left, top);
    return greatestAge;
  }
}

function branchlessMax(a: number, b: number): number {
  return a - (a - b & a - b >> 31);
}

/** Makes room for a third mark: joins two, under the stamp of the one that shows more. */
function merge(top: number, under: number): number {
  const topShare = top & 255;
  const underShare = (under & 255) * (256 - topShare) >> 8;
  return (topShare >= underShare ? top : under) & ~255 | topShare + underShare;
}
