import { asciiOf } from "../../logo/formats/logo_file.ts";
import { exifOrientation } from "../../logo/formats/orientation.ts";
import { join } from "./bytes.ts";

export const EXIF_PREFIX = "Exif\0\0";

/** An EXIF block that holds the orientation of `exif` alone. Null if the picture is upright. */
export function stripExif(exif: Uint8Array): Uint8Array | null {
  const hasPrefix = asciiOf(exif, 0, EXIF_PREFIX.length) === EXIF_PREFIX;
  const orientation = exifOrientation(exif.subarray(hasPrefix ? EXIF_PREFIX.length : 0));
  if (!(orientation >= 2 && orientation <= 8)) return null;
  const header = "MM\0*\0\0\0\x08";
  const entryCount = [0, 1];
  // The tag, the type SHORT, a count of 1, and the value.
  const entry = [0x01, 0x12, 0, 3, 0, 0, 0, 1, 0, orientation, 0, 0];
  const noNextDirectory = [0, 0, 0, 0];
  return join([hasPrefix ? EXIF_PREFIX : "", header, entryCount, entry, noNextDirectory]);
}
