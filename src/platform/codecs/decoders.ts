import type { Picture } from "../../image/picture.ts";
import type { Decoders } from "../../logo/formats/decoders.ts";
import type { CodecFormat, Header } from "../../logo/formats/image_headers.ts";
import { orient } from "../../logo/formats/orientation.ts";

const CODECS: Record<CodecFormat, (bytes: Uint8Array) => Promise<Picture>> = {
  JPEG: async (bytes) => (await import("./jpeg.ts")).decodeJpeg(bytes),
  GIF: async (bytes) => (await import("./gif.ts")).decodeGif(bytes),
  WebP: async (bytes) => (await import("./webp.ts")).decodeWebp(bytes),
  AVIF: async (bytes) => (await import("./avif.ts")).decodeAvif(bytes),
};

/** Each library is loaded only when a file needs it. */
export const LIBRARY_DECODERS: Decoders = {
  image: async (format, bytes, header) =>
    orient(await decodeToSrgb(format, bytes, header), header.orientation),
  toSrgb,
  SVG: async (root, lack) => (await import("./svg.ts")).openSvg(root, lack),
  type: async (font, weight, warn) =>
    (await import("../type/typesetter.ts")).openTypesetter(font, weight, warn),
};

async function decodeToSrgb(
  format: CodecFormat,
  bytes: Uint8Array,
  { isCmyk, profile }: Header,
): Promise<Picture> {
  if (isCmyk) return (await import("./cmyk_jpeg.ts")).decodeCmykJpeg(bytes, profile);
  const picture = await CODECS[format](bytes);
  return profile ? toSrgb(picture, profile) : picture;
}

async function toSrgb(picture: Picture, profile: Uint8Array): Promise<Picture> {
  return (await import("./color_profile.ts")).pictureToSrgb(picture, profile);
}
