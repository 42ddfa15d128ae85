import { unzlibSync, zlibSync } from "fflate";
import { opaqueBounds } from "../../image/picture.ts";
import { asciiOf, fileInMemory, viewOf } from "../../logo/formats/logo_file.ts";
import { decodePng } from "../../logo/formats/png.ts";
import { crc32 } from "../../logo/formats/png_chunks.ts";
import { bigEndian, join, type Piece } from "./bytes.ts";
import { stripExif } from "./exif.ts";
import { stripProfile } from "./icc.ts";

const SIGNATURE_BYTES = 8;
/** A chunk's length, type and checksum. */
const FRAMING_BYTES = 12;
const MAX_PROFILE_BYTES = 8 * 2 ** 20;
/** Pixels and colour space. */
const STILL_CHUNK = /IHDR|PLTE|tRNS|IDAT|gAMA|cHRM|sRGB|cICP/;
const ANIMATION_CHUNK = /acTL|fcTL|fdAT/;

/** An animation's later frames are shown, and so kept, only if its still picture is empty. */
export function stripPng(bytes: Uint8Array): Uint8Array {
  const still = keepChunks(bytes, [STILL_CHUNK]);
  const animated = keepChunks(bytes, [STILL_CHUNK, ANIMATION_CHUNK]);
  if (animated.length === still.length) return still;
  return opaqueBounds(decodePng(fileInMemory("an animation", still))) ? still : animated;
}

function keepChunks(bytes: Uint8Array, kept: readonly RegExp[]): Uint8Array {
  const view = viewOf(bytes);
  const pieces: Piece[] = [bytes.subarray(0, SIGNATURE_BYTES)];
  for (let at = SIGNATURE_BYTES; at + FRAMING_BYTES <= bytes.length;) {
    const type = asciiOf(bytes, at + 4, at + 8);
    const end = at + FRAMING_BYTES + view.getUint32(at);
    const content = bytes.subarray(at + 8, end - 4);
    if (type === "IEND") break;
    if (kept.some((types) => types.test(type))) pieces.push(bytes.subarray(at, end));
    if (type === "eXIf") pieces.push(chunk(type, stripExif(content)));
    if (type === "iCCP") pieces.push(chunk(type, stripProfileChunk(content)));
    at = end;
  }
  return join([...pieces, chunk("IEND", "")]);
}

/** The content is a name, a zero, the compression method, and the compressed profile. */
function stripProfileChunk(content: Uint8Array): Uint8Array | null {
  try {
    const packed = content.subarray(content.indexOf(0) + 2);
    const profile = stripProfile(unzlibSync(packed, { out: new Uint8Array(MAX_PROFILE_BYTES) }));
    return profile && join(["icc\0\0", zlibSync(profile)]);
  } catch {
    // Decoders ignore a damaged profile too.
    return null;
  }
}

function chunk(type: string, content: Piece | null): Piece {
  if (content === null) return "";
  const checked = join([type, content]);
  return join([bigEndian(content.length), checked, bigEndian(crc32([checked]))]);
}
