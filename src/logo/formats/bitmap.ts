import { MAX_PICTURE_SIDE, type Picture, shrink } from "../../image/picture.ts";
import type { Decoders, Reading } from "./decoders.ts";
import { isCodecFormat, readHeader } from "./image_headers.ts";
import { type LogoFile, orDamaged, refuse } from "./logo_file.ts";
import { orient } from "./orientation.ts";
import { formatOf } from "./sniff.ts";

const MAX_TEXTURES = 64;

/** An image, upright and in sRGB. */
export function readBitmap(file: LogoFile, { decoders }: Reading): Promise<Picture> {
  return decode(file, decoders, true);
}

/** The longest side of each of a file's images. Together they take the memory of one full image. */
export function sideOfEach(owner: LogoFile, count: number): number {
  if (count > MAX_TEXTURES) refuse(owner, `has more than the limit of ${MAX_TEXTURES} textures`);
  return MAX_PICTURE_SIDE >> Math.ceil(Math.log2(Math.max(count, 1)) / 2);
}

/** Reads the `count` textures of a model. Their colour profiles are ignored, as glTF requires. */
export function textureReader(
  model: LogoFile,
  count: number,
  { decoders }: Reading,
): (file: LogoFile) => Promise<Picture> {
  const side = sideOfEach(model, count);
  return async (file) => shrink(await decode(file, decoders, false), side);
}

async function decode(file: LogoFile, decoders: Decoders, usesProfile: boolean): Promise<Picture> {
  const format = formatOf(file);
  if (format === "PNG") {
    const { decodePng } = await import("./png.ts");
    const { readChunks } = await import("./png_chunks.ts");
    const chunks = readChunks(file);
    const picture = orient(decodePng(file, chunks), chunks.orientation);
    const { profile } = chunks;
    if (!usesProfile || !profile) return picture;
    return orDamaged(file, () => decoders.toSrgb(picture, profile));
  }
  if (!isCodecFormat(format)) refuse(file, "is not a PNG, JPEG, WebP, AVIF or GIF");
  const bytes = file.read();
  const header = readHeader(file, format, bytes);
  const used = usesProfile ? header : { ...header, profile: null };
  return orDamaged(file, () => decoders.image(format, bytes, used));
}
