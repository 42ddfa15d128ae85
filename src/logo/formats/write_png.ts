import { encode } from "fast-png";
import { zlibSync } from "fflate";
import type { Picture } from "../../image/picture.ts";
import { toBase64 } from "../../text/base64.ts";
import { bytesOfAscii, concatenate, viewOf } from "./logo_file.ts";
import { crc32 } from "./png_chunks.ts";
import { rgbaOf } from "./rgba.ts";

/** Where the signature and the IHDR chunk end. */
const HEADER_END = 33;

export function dataUrl(format: string, bytes: Uint8Array): string {
  return `data:image/${format.toLowerCase()};base64,${toBase64(bytes)}`;
}

/** A quickly packed PNG, for handing a picture to another decoder, with an ICC profile if given. */
export function pngOf(picture: Picture, profile?: Uint8Array): Uint8Array {
  const { width, height } = picture;
  const png = encode({ width, height, data: rgbaOf(picture) }, { zlib: { level: 1 } });
  if (!profile) return png;
  const content = concatenate([bytesOfAscii("iCCPprofile\0\0"), zlibSync(profile)]);
  const chunk = new Uint8Array(content.length + 8);
  viewOf(chunk).setUint32(0, content.length - 4);
  chunk.set(content, 4);
  viewOf(chunk).setInt32(4 + content.length, crc32([content]));
  return concatenate([png.subarray(0, HEADER_END), chunk, png.subarray(HEADER_END)]);
}
