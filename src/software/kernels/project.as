// Copies part of a picture to another picture that is rotated, or has a lower resolution.

/** Columns are processed this many at a time, so that a rotated source stays in the cache. */
const STRIP = 32;

/**
 * Fills `width` by `height` pixels at `to`. Source coordinates are 16.16 fixed point: `u` and `v`
 * are for the first pixel, and the other four are their increments per column and per row.
 */
export function project(
  from: usize, columns: i32, to: usize, width: i32, height: i32,
  u: i32, v: i32, uAcross: i32, vAcross: i32, uDown: i32, vDown: i32,
): void {
  // Each pixel averages two samples. At a scale of 1, both would hit the same source pixel.
  const uOff = uAcross + uDown >> 2, vOff = vAcross + vDown >> 2;
  const isExact = abs(uAcross + vAcross) == 1 << 16;
  for (let left = 0; left < width; left += STRIP) {
    for (let y = 0; y < height; y++) {
      let s = u + left * uAcross + y * uDown, t = v + left * vAcross + y * vDown;
      for (let at = to + 4 * <usize>(y * width + left), end = at + 4 * <usize>min(STRIP, width - left); at < end; at += 4) {
        let pixel = pixelAt(from, columns, s - uOff, t - vOff);
        if (!isExact) {
          const other = pixelAt(from, columns, s + uOff, t + vOff);
          pixel = (pixel & other) + (((pixel ^ other) & 0xfefefefe) >>> 1);
        }
        store<u32>(at, pixel);
        s += uAcross;
        t += vAcross;
      }
    }
  }
}

@inline function pixelAt(from: usize, columns: i32, u: i32, v: i32): u32 {
  return load<u32>(from + 4 * <usize>((v >> 16) * columns + (u >> 16)));
}
