import { MAX_PICTURE_SIDE, type Picture, shrink } from "../../image/picture.ts";
import type { Reading } from "./decoders.ts";
import { checkHeader } from "./image_headers.ts";
import { type LogoFile, orDamaged, refuse } from "./logo_file.ts";
import { formatOf } from "./sniff.ts";

const MAX_TEXTURES = 64;

export async function readBitmap(file: LogoFile, { decoders }: Reading): Promise<Picture> {
  const format = formatOf(file);
  if (format === "PNG") return (await import("./png.ts")).decodePng(file);
  if (format !== "JPEG" && format !== "GIF" && format !== "WebP") {
    refuse(file, "is not a PNG, JPEG, GIF or WebP");
  }
  const bytes = file.read();
  checkHeader(file, format, bytes);
  return orDamaged(file, () => decoders[format](bytes));
}

/** The longest side of each of a file's images. However many they are, they share one's room. */
export function sideOfEach(owner: LogoFile, count: number): number {
  if (count > MAX_TEXTURES) refuse(owner, `has more than the limit of ${MAX_TEXTURES} textures`);
  return MAX_PICTURE_SIDE >> Math.ceil(Math.log2(Math.max(count, 1)) / 2);
}

export function textureReader(
  model: LogoFile,
  count: number,
  reading: Reading,
): (file: LogoFile) => Promise<Picture> {
  const side = sideOfEach(model, count);
  return async (file) => shrink(await readBitmap(file, reading), side);
}
