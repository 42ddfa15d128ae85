import { InputError } from "../../errors.ts";
import { asciiOf, viewOf } from "../../logo/formats/logo_file.ts";
import { readLimited } from "../files/files.ts";
import { type Font, MAX_FONT_BYTES } from "./font.ts";
import { facesOf } from "./sfnt.ts";

/** Where a WOFF2 header gives the size of the unpacked font. */
const UNPACKED_SIZE_AT = 16;

/** The font in a TTF, OTF or WOFF2 file. */
export async function readFontFile(path: string): Promise<Font> {
  const stored = readLimited(path, MAX_FONT_BYTES);
  try {
    const bytes = asciiOf(stored, 0, 4) === "wOF2" ? await unpacked(stored) : stored;
    return facesOf({ size: bytes.length, read: (from, to) => bytes.subarray(from, to) })[0];
  } catch {
    throw new InputError(`${path} is damaged, or is not a TTF, OTF or WOFF2 font`);
  }
}

async function unpacked(woff2: Uint8Array): Promise<Uint8Array> {
  if (viewOf(woff2).getUint32(UNPACKED_SIZE_AT) > MAX_FONT_BYTES) throw new RangeError();
  const { default: decompress } = await import("woff2-encoder/decompress");
  return await decompress(woff2);
}
