import jpeg from "jpeg-js";
import { jpegOrientation } from "../../logo/formats/image_headers.ts";
import { fromRgba, type Picture } from "../../raster/picture.ts";

/** The sides have been checked, so the library's own limits only have to allow the largest. */
const LIMITS = { maxResolutionInMP: 70, maxMemoryUsageInMB: 2048 };

export function decodeJpeg(bytes: Uint8Array): Picture {
  const { width, height, data } = jpeg.decode(bytes, { ...LIMITS, useTArray: true });
  return orient(fromRgba(width, height, data), jpegOrientation(bytes));
}

function orient(picture: Picture, orientation: number): Picture {
  const { width, height, pixels } = picture, swaps = orientation >= 5 && orientation <= 8;
  const flipsX = [2, 3, 7, 8].includes(orientation), flipsY = [3, 4, 6, 7].includes(orientation);
  const across = swaps ? height : width;
  const turned = pixels.map((_, i) => {
    const column = i % across,
      row = i / across | 0,
      x = swaps ? row : column,
      y = swaps ? column : row;
    return pixels[(flipsY ? height - 1 - y : y) * width + (flipsX ? width - 1 - x : x)];
  });
  return { width: across, height: swaps ? width : height, pixels: turned };
}
