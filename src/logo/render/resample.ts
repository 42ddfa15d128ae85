/** Premultiplied pixels, so that what is transparent lends no colour to its neighbours. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly pixels: Int32Array;
}

/** Scales with a tent filter, which averages when it shrinks and interpolates when it enlarges. */
export function resample(picture: Picture, width: number, height: number): Picture {
  return scaleRowsIntoColumns(scaleRowsIntoColumns(picture, width), height);
}

/** Transposing as it goes lets one pass serve both directions. */
function scaleRowsIntoColumns({ width, height, pixels }: Picture, length: number): Picture {
  const scaled = new Int32Array(length * height);
  const pace = width / length, reach = Math.max(pace, 1);
  for (let row = 0; row < height; row++) {
    for (let to = 0; to < length; to++) {
      const center = (to + 0.5) * pace - 0.5;
      const last = Math.min(Math.floor(center + reach), width - 1);
      let alpha = 0, red = 0, green = 0, blue = 0, total = 0;
      for (let from = Math.max(Math.ceil(center - reach), 0); from <= last; from++) {
        const weight = reach - Math.abs(from - center), pixel = pixels[row * width + from];
        alpha += weight * (pixel >>> 24);
        red += weight * (pixel >> 16 & 255);
        green += weight * (pixel >> 8 & 255);
        blue += weight * (pixel & 255);
        total += weight;
      }
      scaled[to * height + row] = alpha / total + 0.5 << 24 | red / total + 0.5 << 16 |
        green / total + 0.5 << 8 | blue / total + 0.5;
    }
  }
  return { width: height, height: length, pixels: scaled };
}
