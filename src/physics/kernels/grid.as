// Particle-mesh forces: deposit the masses on a grid, convolve them with the force law by FFT, and
// read the force back.
//
// The grid is zero-padded to twice its size each way, so that the convolution does not wrap. The
// law is stored as `x + iy`, so one complex convolution gives both components of the force. Every
// plane has rows of 256 f32, and its imaginary part is `IMAGINARY` bytes after its real part.

export const COLUMNS: i32 = 256;
export const ROWS: i32 = 128;
const PADDED_CELLS: f32 = 512 * 256;
const ROW: usize = 1024, IMAGINARY: usize = 512 * ROW + 256, PLANE: usize = 2 * IMAGINARY + 256;

/** The cosine and sine of each 1/512 of a turn, up to half a turn. The caller fills them in. */
export const TWIDDLES: usize = 0;
/** The masses, which `convolve` replaces with the force. Indexed by y, then x. */
export const GRID: usize = 4096;
/** The spectra of the masses and of the force law. Transposed: indexed by x, then y. */
const SPECTRUM: usize = GRID + PLANE, LAW: usize = SPECTRUM + PLANE;
/** The offset in bytes from the force's x component to its y component. */
export const DOWN: usize = 524544;
/**
 * Three f32 columns of `column` bytes each: x, y and mass. `gather` replaces x and y with the
 * force.
 */
export const BODIES: usize = 3153920;

/**
 * Replaces two rows with their sum and difference. The twiddle factor is applied afterwards in the
 * forward transform, and beforehand in the inverse.
 */
@inline function butterflies(first: usize, second: usize, twiddle: usize, forward: bool): void {
  const cosine = v128.load32_splat(twiddle), sine = v128.load32_splat(twiddle, 4);
  for (let a = first, b = second; a < first + ROW; a += 16, b += 16) {
    const aRe = v128.load(a), aIm = v128.load(a, IMAGINARY), bRe = v128.load(b), bIm = v128.load(b, IMAGINARY);
    if (forward) {
      const re = f32x4.sub(aRe, bRe), im = f32x4.sub(aIm, bIm);
      v128.store(a, f32x4.add(aRe, bRe));
      v128.store(a, f32x4.add(aIm, bIm), IMAGINARY);
      v128.store(b, f32x4.add(f32x4.mul(re, cosine), f32x4.mul(im, sine)));
      v128.store(b, f32x4.sub(f32x4.mul(im, cosine), f32x4.mul(re, sine)), IMAGINARY);
    } else {
      const re = f32x4.sub(f32x4.mul(bRe, cosine), f32x4.mul(bIm, sine));
      const im = f32x4.add(f32x4.mul(bIm, cosine), f32x4.mul(bRe, sine));
      v128.store(a, f32x4.add(aRe, re));
      v128.store(a, f32x4.add(aIm, im), IMAGINARY);
      v128.store(b, f32x4.sub(aRe, re));
      v128.store(b, f32x4.sub(aIm, im), IMAGINARY);
    }
  }
}

/**
 * Transforms every column of `count` rows at once. The frequencies come out in bit-reversed order,
 * which makes no difference to a pointwise product, and which `backward` undoes. Recursion keeps
 * the halves in the cache.
 */
function forward(rows: usize, count: usize): void {
  const half = count >> 1, pace = 8 * 512 / count;
  for (let i: usize = 0; i < half; i++) butterflies(rows + i * ROW, rows + (half + i) * ROW, TWIDDLES + i * pace, true);
  if (half == 1) return;
  forward(rows, half);
  forward(rows + half * ROW, half);
}

function backward(rows: usize, count: usize): void {
  const half = count >> 1, pace = 8 * 512 / count;
  if (half > 1) {
    backward(rows, half);
    backward(rows + half * ROW, half);
  }
  for (let i: usize = 0; i < half; i++) butterflies(rows + i * ROW, rows + (half + i) * ROW, TWIDDLES + i * pace, false);
}

/** Transposes 256 rows, in blocks of four by four. */
function transpose(source: usize, target: usize): void {
  for (let part: usize = 0; part <= IMAGINARY; part += IMAGINARY) {
    for (let band: usize = 0; band < 256; band += 16) {
      for (let i: usize = 0; i < 256; i += 4) {
        for (let j = band; j < band + 16; j += 4) {
          const from = source + part + i * ROW + 4 * j, to = target + part + j * ROW + 4 * i;
          const a = v128.load(from), b = v128.load(from, ROW), c = v128.load(from, 2 * ROW), d = v128.load(from, 3 * ROW);
          const lowAb = v128.shuffle<u32>(a, b, 0, 4, 1, 5), highAb = v128.shuffle<u32>(a, b, 2, 6, 3, 7);
          const lowCd = v128.shuffle<u32>(c, d, 0, 4, 1, 5), highCd = v128.shuffle<u32>(c, d, 2, 6, 3, 7);
          v128.store(to, v128.shuffle<u64>(lowAb, lowCd, 0, 2));
          v128.store(to, v128.shuffle<u64>(lowAb, lowCd, 1, 3), ROW);
          v128.store(to, v128.shuffle<u64>(highAb, highCd, 0, 2), 2 * ROW);
          v128.store(to, v128.shuffle<u64>(highAb, highCd, 1, 3), 3 * ROW);
        }
      }
    }
  }
}

function clearRows(first: usize): void {
  memory.fill(first, 0, 256 * ROW);
  memory.fill(first + IMAGINARY, 0, 256 * ROW);
}

/** Computes the spectrum of a unit mass's force field, for cells of side `cell`. */
export function setLaw(cell: f32, threshold: f32, linear: bool): void {
  for (let half = 0; half < 2; half++) {
    for (let row = 0; row < 2 * ROWS; row++) {
      for (let column = 0; column < COLUMNS; column++) {
        const dx = <f32>(column - half * COLUMNS) * cell, dy = <f32>(row < ROWS ? row : row - 2 * ROWS) * cell;
        const distance = sqrt<f32>(dx * dx + dy * dy), at = GRID + row * ROW + 4 * column;
        const law: f32 = distance == 0 ? 0 : linear ? 1 : 1 / (distance * distance * distance);
        // A forward and an inverse transform multiply by the number of cells, so divide by it here.
        const pull = (distance < threshold ? law : -law) / PADDED_CELLS;
        store<f32>(at, dx * pull);
        store<f32>(at, dy * pull, IMAGINARY);
      }
    }
    forward(GRID, 256);
    transpose(GRID, LAW + half * 256 * ROW);
  }
  forward(LAW, 512);
}

/** `x` and `y` are in cells. False for NaN too. */
@inline function isOnGrid(x: f32, y: f32): bool {
  return x >= 0 && y >= 0 && x < <f32>(COLUMNS - 1) && y < <f32>(ROWS - 1);
}

/** The bilinear weights of the four cells around a point: the upper two, then the lower two. */
@inline function sharesOf(x: f32, y: f32): v128 {
  const place = f32x4.replace_lane(f32x4.splat(x), 1, y), past = f32x4.sub(place, f32x4.floor(place));
  const across = f32x4.abs(f32x4.sub(f32x4(1, 0, 1, 0), v128.shuffle<u32>(past, past, 0, 0, 0, 0)));
  return f32x4.mul(across, f32x4.abs(f32x4.sub(f32x4(1, 1, 0, 0), v128.shuffle<u32>(past, past, 1, 1, 1, 1))));
}

@inline function cellAt(x: f32, y: f32): usize {
  return GRID + <i32>y * ROW + 4 * <i32>x;
}

@inline function fourAt(cell: usize): v128 {
  return v128.load64_lane(cell + ROW, v128.load64_zero(cell), 1);
}

/** Shares each mass among the four nearest cells, and returns how many bodies are off the grid. */
export function deposit(count: i32, column: usize): i32 {
  clearRows(GRID);
  let outside = 0;
  for (let body = BODIES; body < BODIES + 4 * <usize>count; body += 4) {
    const x = load<f32>(body), y = load<f32>(body + column);
    if (!isOnGrid(x, y)) {
      outside++;
      continue;
    }
    const cell = cellAt(x, y), sum = f32x4.add(fourAt(cell), f32x4.mul(sharesOf(x, y), v128.load32_splat(body + 2 * column)));
    v128.store64_lane(cell, sum, 0);
    v128.store64_lane(cell + ROW, sum, 1);
  }
  return outside;
}

/** Turns the grid's masses into forces. */
export function convolve(): void {
  forward(GRID, 256);
  transpose(GRID, SPECTRUM);
  clearRows(SPECTRUM + 256 * ROW);
  forward(SPECTRUM, 512);
  for (let at = SPECTRUM; at < SPECTRUM + 512 * ROW; at += 16) {
    const re = v128.load(at), im = v128.load(at, IMAGINARY);
    const lawRe = v128.load(at, PLANE), lawIm = v128.load(at, PLANE + IMAGINARY);
    v128.store(at, f32x4.sub(f32x4.mul(re, lawRe), f32x4.mul(im, lawIm)));
    v128.store(at, f32x4.add(f32x4.mul(re, lawIm), f32x4.mul(im, lawRe)), IMAGINARY);
  }
  backward(SPECTRUM, 512);
  transpose(SPECTRUM, GRID);
  backward(GRID, 256);
}

/**
 * Interpolates the force with the same weights as `deposit`, which conserves momentum. A body off
 * the grid gets NaN.
 */
export function gather(count: i32, column: usize): void {
  for (let body = BODIES; body < BODIES + 4 * <usize>count; body += 4) {
    const x = load<f32>(body), y = load<f32>(body + column);
    let sums = f32x4.splat(NaN);
    if (isOnGrid(x, y)) {
      const cell = cellAt(x, y), shares = sharesOf(x, y);
      const across = f32x4.mul(fourAt(cell), shares), down = f32x4.mul(fourAt(cell + DOWN), shares);
      sums = f32x4.add(v128.shuffle<u32>(across, down, 0, 4, 1, 5), v128.shuffle<u32>(across, down, 2, 6, 3, 7));
      sums = f32x4.add(sums, v128.shuffle<u64>(sums, sums, 1, 0));
    }
    v128.store32_lane(body, sums, 0);
    v128.store32_lane(body + column, sums, 1);
  }
}
