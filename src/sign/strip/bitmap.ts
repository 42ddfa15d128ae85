import { type LogoFile, refuse } from "../../logo/formats/logo_file.ts";
import { formatOf } from "../../logo/formats/sniff.ts";
import { stripAvif } from "./avif.ts";
import { stripGif } from "./gif.ts";
import { stripJpeg } from "./jpeg.ts";
import { stripPng } from "./png.ts";
import { stripWebp } from "./webp.ts";

/** Each keeps the compressed pixels byte for byte, with their orientation and colour space. */
const STRIPPERS: Partial<Record<string, (bytes: Uint8Array) => Uint8Array>> = {
  PNG: stripPng,
  JPEG: stripJpeg,
  WebP: stripWebp,
  AVIF: stripAvif,
  GIF: stripGif,
};

/** A format with no stripper is refused, so that it can never be copied with its metadata. */
export function stripBitmap(file: LogoFile): Uint8Array {
  const format = formatOf(file);
  const strip = STRIPPERS[format] ?? refuse(file, `is ${format}, which a sign cannot hold`);
  return strip(file.read());
}
