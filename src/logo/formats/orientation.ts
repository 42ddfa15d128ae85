// EXIF numbers the eight ways to turn and mirror a stored picture from 1, upright, to 8.
import type { Picture } from "../../image/picture.ts";
import { viewOf } from "./logo_file.ts";

export const UPRIGHT = 1;
const ORIENTATION_TAG = 0x112;
const ENTRY_BYTES = 12;

/** The orientation in a block of EXIF data, which starts with a TIFF header. */
export function exifOrientation(exif: Uint8Array): number {
  const view = viewOf(exif);
  const isLittleEndian = exif[0] === "I".charCodeAt(0);
  try {
    const directory = view.getUint32(4, isLittleEndian);
    for (let i = 0; i < view.getUint16(directory, isLittleEndian); i++) {
      const entry = directory + 2 + ENTRY_BYTES * i;
      if (view.getUint16(entry, isLittleEndian) === ORIENTATION_TAG) {
        return view.getUint16(entry + 8, isLittleEndian);
      }
    }
  } catch {
    // Damaged EXIF data is no reason to refuse the picture.
  }
  return UPRIGHT;
}

/** Turns a stored picture upright. */
export function orient(picture: Picture, orientation: number): Picture {
  if (orientation === UPRIGHT) return picture;
  const { width, height, pixels } = picture;
  const swapsAxes = [5, 6, 7, 8].includes(orientation);
  const flipsX = [2, 3, 7, 8].includes(orientation);
  const flipsY = [3, 4, 6, 7].includes(orientation);
  const newWidth = swapsAxes ? height : width;
  const turned = pixels.map((_, i) => {
    const column = i % newWidth;
    const row = i / newWidth | 0;
    const x = swapsAxes ? row : column;
    const y = swapsAxes ? column : row;
    return pixels[(flipsY ? height - 1 - y : y) * width + (flipsX ? width - 1 - x : x)];
  });
  return { width: newWidth, height: swapsAxes ? width : height, pixels: turned };
}
