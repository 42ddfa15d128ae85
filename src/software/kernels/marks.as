// A picture that records when each pixel was drawn, so that the old end of a trail can be erased.
//
// A mark is `stamp << 8 | coverage`, where the stamp is the time of drawing. Each pixel has two
// marks: the top mark for the latest shape, and the under mark for the shape that shows through its
// anti-aliased edge. If nothing shows through, the under mark has the top mark's stamp and no
// coverage. So the under mark always holds the pixel's oldest stamp.
//
// Marks are stored in tiles of 16 by 8 pixels. Otherwise a steep line would touch a new memory page
// at each pixel. Each row of a tile is a strip, and a uniform strip is stored as a single word. The
// oldest stamp is kept for each tile, and for each row of tiles.
import { lerp, storeUpTo } from "./vectors";

const STAMP_MASK: i32 = 0xffffff, SOLID: i32 = 255;
/** The word of a strip whose pixels differ. No uniform strip has a stamp without coverage. */
const MIXED: i32 = 256;
/** The bytes from a pixel's top mark to its under mark. */
const UNDER: usize = 64;
/** The oldest stamp, or the greatest age, of an area that has no marks. */
const NONE: i32 = -1;
/** Marks from this step and the one before belong to one stroke. */
const SAME_STROKE_AGE: i32 = 4;
/**
 * The queue of groups of four pixels to draw. An entry is the address of the pixels, the address of
 * their marks, and four coverage bytes.
 */
const QUEUE: usize = 53248, QUEUE_END: usize = QUEUE + 256 * 12;

export let width: i32 = 0, height: i32 = 0;
let columns: i32 = 0, pixels: usize = 0, damage: usize = 0;
let strips: usize = 0, cells: usize = 0, oldestInTile: usize = 0, oldestInRow: usize = 0;
/**
 * A stamp's colour is at index `stamp & colorMask`. A stamp `lifetime` behind `newest` has expired.
 */
let colors: usize = 0, colorMask: i32 = 0, background: i32 = 0, lifetime: i32 = 0;
let newest: i32 = 0, stamp: i32 = 0, queued: usize = QUEUE;

export function setPicture(address: usize, across: i32, down: i32, damageAddress: usize): void {
  pixels = address;
  width = across;
  height = down;
  columns = across + 15 >> 4;
  damage = damageAddress;
}

export function setStore(stripsAt: usize, cellsAt: usize, datesAt: usize): void {
  strips = stripsAt;
  cells = cellsAt;
  oldestInTile = datesAt;
  oldestInRow = datesAt + 4 * columns * (height + 7 >> 3);
}

export function setColors(address: usize, mask: i32, backdrop: i32, life: i32): void {
  colors = address;
  colorMask = mask;
  background = backdrop;
  lifetime = life;
}

export function setStamps(latest: i32, drawn: i32): void {
  flush();
  newest = latest;
  stamp = drawn;
}

@inline function tileAt(x: i32, y: i32): i32 {
  return (y >> 3) * columns + (x >> 4);
}

@inline function pixelAt(x: i32, y: i32): usize {
  return pixels + (y * width + x << 2);
}

@inline function colorOf(mark: i32): i32 {
  return load<i32>(colors + ((mark >>> 8 & colorMask) << 2));
}

@inline function ageOf(mark: i32): i32 {
  return newest - (mark >>> 8) & STAMP_MASK;
}

/**
 * Marks a tile as damaged, in the layout of `TileSet`: a non-empty flag, then a bit for each tile.
 */
@inline function addDamage(x: i32, y: i32): void {
  const word = damage + 4 + ((y >> 3) * (columns + 31 >> 5) + (x >> 9) << 2);
  store<i32>(word, load<i32>(word) | 1 << (x >> 4));
  store<i32>(damage, 1);
}

@inline function date(tile: i32, y: i32): void {
  if (load<i32>(oldestInTile + (tile << 2)) != NONE) return;
  store<i32>(oldestInTile + (tile << 2), stamp);
  if (load<i32>(oldestInRow + (y >> 3 << 2)) == NONE) store<i32>(oldestInRow + (y >> 3 << 2), stamp);
}

/**
 * Reads a pixel and its marks, so that they are in the cache when they are drawn. Drawing would wait
 * for each miss in turn. In a loop with no branches, the misses overlap.
 */
@inline export function prefetch(x: i32, y: i32): void {
  const strip = <usize>(tileAt(x, y) << 3 | y & 7), cell = cells + (strip << 7);
  // The store keeps the compiler from dropping the loads.
  store<i32>(QUEUE_END, load<i32>(pixelAt(x, y)) ^ load<i32>(cell) ^ load<i32>(cell, UNDER) ^ load<i32>(strips + (strip << 2)));
}

/** Expands a uniform strip into a mark for each pixel, and labels the strip `MIXED`. */
function unpack(strip: usize): void {
  const mark = load<i32>(strips + (strip << 2)), first = cells + (strip << 7), tile = <i32>(strip >> 3);
  store<i32>(strips + (strip << 2), MIXED);
  for (let cell = first; cell < first + UNDER; cell += 16) {
    v128.store(cell, i32x4.splat(mark));
    v128.store(cell, i32x4.splat(mark & ~SOLID), UNDER);
  }
  if (mark == 0) date(tile, tile / columns << 3);
}

/**
 * Queues four pixels to be drawn by the next `flush`. `x` is a multiple of 4. Each lane is a
 * coverage from 0 to 255, and must be 0 for pixels past the picture's edge.
 */
@inline export function cover(x: i32, y: i32, coverages: v128): void {
  const halves = i16x8.narrow_i32x4_s(coverages, coverages);
  addDamage(x, y);
  store<usize>(queued, pixelAt(x, y));
  store<usize>(queued, cells + ((tileAt(x, y) << 3 | y & 7) << 7 | (x & 15) << 2), 4);
  v128.store32_lane(queued, i8x16.narrow_i16x8_u(halves, halves), 0, 8);
  if ((queued += 12) == QUEUE_END) flush();
}

/**
 * Like `cover`, for thick strokes. Four solid pixels skip the queue, since nothing shows through.
 */
@inline export function coverOrFill(x: i32, y: i32, coverages: v128): void {
  if (i32x4.all_true(i32x4.eq(coverages, i32x4.splat(SOLID)))) {
    const strip = <usize>(tileAt(x, y) << 3 | y & 7), cell = cells + (strip << 7 | (x & 15) << 2);
    if (load<i32>(strips + (strip << 2)) != MIXED) unpack(strip);
    v128.store(cell, i32x4.splat(stamp << 8 | SOLID));
    v128.store(cell, i32x4.splat(stamp << 8), UNDER);
    v128.store(pixelAt(x, y), i32x4.splat(colorOf(stamp << 8)));
    addDamage(x, y);
  } else if (v128.any_true(coverages)) cover(x, y, coverages);
}

@inline function agesOf(marks: v128): v128 {
  return v128.and(i32x4.sub(i32x4.splat(newest), i32x4.shr_u(marks, 8)), i32x4.splat(STAMP_MASK));
}

export function flush(): void {
  const end = queued, own = i32x4.splat(stamp << 8), color = i32x4.splat(colorOf(stamp << 8));
  const life = i32x4.splat(lifetime), solid = i32x4.splat(SOLID), zero = i32x4.splat(0);
  queued = QUEUE;
  // Prefetch. A line misses the cache at almost every pixel, and in a loop with no branches the
  // misses overlap.
  let sum = 0;
  for (let at = QUEUE; at < end; at += 12) {
    const cell = load<usize>(at, 4);
    sum ^= load<i32>(load<usize>(at)) ^ load<i32>(cell) ^ load<i32>(cell, UNDER) ^
      load<i32>(strips + (cell - cells >> 7 << 2));
  }
  store<i32>(QUEUE_END, sum);

  for (let at = QUEUE; at < end; at += 12) {
    const to = load<usize>(at), cell = load<usize>(at, 4), strip = cell - cells >> 7;
    if (load<i32>(strips + (strip << 2)) != MIXED) unpack(strip);
    const wasTop = v128.load(cell), wasUnder = v128.load(cell, UNDER), topAges = agesOf(wasTop);
    const top = v128.and(wasTop, i32x4.lt_s(topAges, life)), topShare = v128.and(top, solid);
    const old = v128.andnot(v128.and(wasUnder, i32x4.lt_s(agesOf(wasUnder), life)), i32x4.eq(top, zero));
    // A pixel holds only two marks, so the two old marks merge, and keep the more visible mark's
    // stamp.
    const oldShare = i32x4.shr_u(i16x8.mul(v128.and(old, solid), i32x4.sub(i32x4.splat(256), topShare)), 8);
    const stronger = v128.bitselect(old, top, i32x4.gt_s(oldShare, topShare));
    const joined = v128.or(v128.andnot(stronger, solid), i32x4.add(topShare, oldShare));
    // Adding up a slow stroke's overlapping edges would harden them into jaggies.
    const isSameStroke = v128.andnot(i32x4.lt_s(topAges, i32x4.splat(SAME_STROKE_AGE)), i32x4.eq(topShare, solid));
    const asked = i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(v128.load32_zero(at, 8)));
    const coverage = i32x4.max_s(asked, v128.and(topShare, isSameStroke)), isMissed = i32x4.eq(asked, zero);
    const beneath = v128.bitselect(old, joined, isSameStroke);
    const isAlone = v128.or(i32x4.eq(v128.and(beneath, solid), zero), i32x4.eq(coverage, solid));
    const under = v128.bitselect(own, beneath, isAlone), plain = i32x4.splat(background);
    const shown = mixed(i32x4.all_true(v128.or(isAlone, isMissed)) ? plain : painted(plain, under), color, coverage);
    v128.store(cell, v128.bitselect(wasTop, v128.or(own, coverage), isMissed));
    v128.store(cell, v128.bitselect(wasUnder, under, isMissed), UNDER);
    v128.store(to, v128.bitselect(v128.load(to), shown, isMissed));
  }
}

/**
 * Fills a run of pixels solidly. No flush is needed: any queued pixels in the run belong to the
 * same shape, and will change nothing.
 */
export function span(y: i32, left: i32, right: i32): void {
  const mark = stamp << 8 | SOLID, color = colorOf(mark), painted = i32x4.splat(color);
  const wholeFrom = min(left + 15 & ~15, right), wholeTo = max(right & ~15, wholeFrom);
  if (left < wholeFrom) coverPart(y, left, wholeFrom, mark, painted);
  if (wholeTo < right) coverPart(y, wholeTo, right, mark, painted);
  let tile = tileAt(wholeFrom, y), address = strips + ((tile << 3 | y & 7) << 2), alike = mark;
  for (let x = wholeFrom; x < wholeTo; x += 16, tile++, address += 32) {
    const old = load<i32>(address);
    store<i32>(address, mark);
    // Skip strips that already have this colour. Consecutive shapes often share a colour, and
    // mostly overlap.
    if (old == alike) continue;
    if ((old & 255) == SOLID && colorOf(old) == color) {
      alike = old;
      continue;
    }
    const to = pixelAt(x, y);
    v128.store(to, painted);
    v128.store(to, painted, 16);
    v128.store(to, painted, 32);
    v128.store(to, painted, 48);
    addDamage(x, y);
    if (old == 0) date(tile, y);
  }
}

/** Fills part of one strip solidly. */
function coverPart(y: i32, left: i32, right: i32, mark: i32, color: v128): void {
  const strip = <usize>(tileAt(left, y) << 3 | y & 7), first = cells + (strip << 7), row = pixelAt(left & ~15, y);
  if (load<i32>(strips + (strip << 2)) != MIXED) unpack(strip);
  const before = i32x4.splat((left & 15) - 1), after = i32x4.splat(right - (left & ~15));
  let columns = i32x4(0, 1, 2, 3);
  for (let at: usize = 0; at < UNDER; at += 16, columns = i32x4.add(columns, i32x4.splat(4))) {
    const isIn = v128.and(i32x4.gt_s(columns, before), i32x4.lt_s(columns, after)), cell = first + at;
    v128.store(cell, v128.bitselect(i32x4.splat(mark), v128.load(cell), isIn));
    v128.store(cell, v128.bitselect(i32x4.splat(mark & ~SOLID), v128.load(cell, UNDER), isIn), UNDER);
    v128.store(row + at, v128.bitselect(color, v128.load(row + at), isIn));
  }
  addDamage(left, y);
}

/** Blends four pixels over four others, each by a coverage from 0 to 255. */
@inline function mixed(beneath: v128, four: v128, coverage: v128): v128 {
  const weight = i32x4.add(coverage, i32x4.shr_u(coverage, 7));
  const weights = v128.or(weight, i32x4.shl(weight, 16)), even = i16x8.splat(255);
  const redBlue = lerp(v128.and(beneath, even), v128.and(four, even), weights);
  return v128.or(redBlue, i16x8.shl(lerp(i16x8.shr_u(beneath, 8), i16x8.shr_u(four, 8), weights), 8));
}

/** Blends the colours of four marks over four pixels, each by the mark's coverage. */
@inline function painted(beneath: v128, marks: v128): v128 {
  const slots = i32x4.add(i32x4.shl(v128.and(i32x4.shr_u(marks, 8), i32x4.splat(colorMask)), 2), i32x4.splat(<i32>colors));
  let four = v128.load32_lane(i32x4.extract_lane(slots, 1), v128.load32_zero(i32x4.extract_lane(slots, 0)), 1);
  four = v128.load32_lane(i32x4.extract_lane(slots, 3), v128.load32_lane(i32x4.extract_lane(slots, 2), four, 2), 3);
  return mixed(beneath, four, v128.and(marks, i32x4.splat(255)));
}

@inline function shade(top: v128, under: v128): v128 {
  const plain = i32x4.splat(background);
  if (!v128.any_true(top)) return plain;
  return painted(v128.any_true(i32x4.shl(under, 24)) ? painted(plain, under) : plain, top);
}

/** Paints a tile from its marks. Unless `isWhole`, empty strips are taken to be the background. */
function paintTile(left: i32, top: i32, isWhole: bool): void {
  const bytes = <usize>min(16, width - left) << 2, bottom = min(top + 8, height);
  for (let y = top, strip = <usize>tileAt(left, top) << 3; y < bottom; y++, strip++) {
    const fill = load<i32>(strips + (strip << 2)), first = pixelAt(left, y), end = first + bytes;
    if (fill == MIXED) {
      for (let to = first, cell = cells + (strip << 7); to < end; to += 16, cell += 16) {
        storeUpTo(to, end, shade(v128.load(cell), v128.load(cell, UNDER)));
      }
    } else if (fill != 0 || isWhole) {
      const four = i32x4.splat(fill == 0 ? background : colorOf(fill));
      for (let to = first; to < end; to += 16) storeUpTo(to, end, four);
    }
  }
}

export function paintBox(left: i32, top: i32, right: i32, bottom: i32): void {
  for (let y = top; y < bottom; y += 8) {
    for (let x = left; x < right; x += 16) paintTile(x, y, true);
  }
}

/** Drops the expired marks of one tile, and returns the greatest age left in it. */
function expire(left: i32, top: i32): i32 {
  const bytes = <usize>min(16, width - left) << 2, bottom = min(top + 8, height);
  const life = i32x4.splat(lifetime), zero = i32x4.splat(0);
  let greatest = i32x4.splat(NONE), hasChanged = false;
  for (let y = top, strip = <usize>tileAt(left, top) << 3; y < bottom; y++, strip++) {
    const fill = load<i32>(strips + (strip << 2)), first = pixelAt(left, y), end = first + bytes;
    if (fill == 0) continue;
    let ages = i32x4.splat(NONE);
    if (fill != MIXED && ageOf(fill) < lifetime) ages = i32x4.splat(ageOf(fill));
    else if (fill != MIXED) {
      for (let to = first; to < end; to += 16) v128.store(to, i32x4.splat(background));
      hasChanged = true;
    }
    for (let to = first, cell = cells + (strip << 7); fill == MIXED && to < end; to += 16, cell += 16) {
      let mark = v128.load(cell), under = v128.load(cell, UNDER);
      let age = v128.or(agesOf(under), i32x4.eq(mark, zero));
      const isDue = i32x4.ge_s(age, life);
      if (v128.any_true(isDue)) {
        const topAge = agesOf(mark);
        const isGone = v128.and(isDue, i32x4.ge_s(topAge, life));
        mark = v128.andnot(mark, isGone);
        under = v128.bitselect(v128.andnot(mark, i32x4.splat(SOLID)), under, isDue);
        age = v128.bitselect(v128.or(topAge, isGone), age, isDue);
        v128.store(cell, mark);
        v128.store(cell, under, UNDER);
        storeUpTo(to, end, shade(mark, under));
        hasChanged = true;
      }
      ages = i32x4.max_s(ages, age);
    }
    if (i32x4.bitmask(ages) == 15) store<i32>(strips + (strip << 2), 0);
    greatest = i32x4.max_s(greatest, ages);
  }
  if (hasChanged) addDamage(left, top);
  greatest = i32x4.max_s(greatest, v128.shuffle<u32>(greatest, greatest, 2, 3, 0, 1));
  return max(i32x4.extract_lane(greatest, 0), i32x4.extract_lane(greatest, 1));
}

@inline function stampAged(age: i32): i32 {
  return age == NONE ? NONE : newest - age & STAMP_MASK;
}

/**
 * Erases expired marks. With `areDimmed`, the colours have changed, so every tile with marks is
 * repainted.
 */
export function retireDue(areDimmed: bool): void {
  flush();
  for (let top = 0, row = oldestInRow; top < height; top += 8, row += 4) {
    if (load<i32>(row) == NONE || (!areDimmed && (newest - load<i32>(row) & STAMP_MASK) < lifetime)) continue;
    let greatestAge = NONE;
    for (let left = 0, tile = oldestInTile + (tileAt(0, top) << 2); left < width; left += 16, tile += 4) {
      if (load<i32>(tile) == NONE) continue;
      let age = newest - load<i32>(tile) & STAMP_MASK;
      if (age >= lifetime) store<i32>(tile, stampAged(age = expire(left, top)));
      if (areDimmed) {
        paintTile(left, top, false);
        addDamage(left, top);
      }
      greatestAge = max(greatestAge, age);
    }
    store<i32>(row, stampAged(greatestAge));
  }
}
