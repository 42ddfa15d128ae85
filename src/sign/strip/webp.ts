import { asciiOf, viewOf } from "../../logo/formats/logo_file.ts";
import { bigEndian, join, type Piece } from "./bytes.ts";
import { stripExif } from "./exif.ts";
import { stripProfile } from "./icc.ts";

const FILE_HEADER_BYTES = 12;
const FRAME_HEADER_BYTES = 16;
const KEPT_CHUNK = /VP8[ LX]|ALPH|ANIM/;
/** The bits of the VP8X chunk's first byte that announce optional chunks. */
const FLAG_OF_CHUNK = { "ICCP": 0x20, "EXIF": 0x08, "XMP ": 0x04 };

type Chunk = readonly [type: string, content: Uint8Array];

/** Of an animation, keeps the first frame alone, since no other is shown. */
export function stripWebp(bytes: Uint8Array): Uint8Array {
  const end = 8 + viewOf(bytes).getUint32(4, true);
  const all = chunksOf(bytes.subarray(FILE_HEADER_BYTES, end));
  const firstFrame = all.find(([type]) => type === "ANMF");
  const chunks = all.filter((chunk) => chunk[0] !== "ANMF" || chunk === firstFrame).flatMap(
    stripChunk,
  );
  if (chunks[0][0] === "VP8X") {
    const header = join([chunks[0][1]]);
    for (const [optional, flag] of Object.entries(FLAG_OF_CHUNK)) {
      if (!chunks.some(([type]) => type === optional)) header[0] &= ~flag;
    }
    chunks[0] = ["VP8X", header];
  }
  return join(piecesOf(["RIFF", join(["WEBP", ...chunks.flatMap(piecesOf)])]));
}

function stripChunk([type, content]: Chunk): Chunk[] {
  let kept = KEPT_CHUNK.test(type) ? content : null;
  if (type === "ICCP") kept = stripProfile(content);
  if (type === "EXIF") kept = stripExif(content);
  if (type === "ANMF") {
    const inner = chunksOf(content.subarray(FRAME_HEADER_BYTES))
      .filter(([type]) => KEPT_CHUNK.test(type));
    kept = join([content.subarray(0, FRAME_HEADER_BYTES), ...inner.flatMap(piecesOf)]);
  }
  return kept ? [[type, kept]] : [];
}

function chunksOf(bytes: Uint8Array): Chunk[] {
  const chunks: Chunk[] = [];
  for (let at = 0; at + 8 <= bytes.length;) {
    const length = viewOf(bytes).getUint32(at + 4, true);
    chunks.push([asciiOf(bytes, at, at + 4), bytes.subarray(at + 8, at + 8 + length)]);
    at += 8 + length + length % 2;
  }
  return chunks;
}

function piecesOf([type, content]: Chunk): Piece[] {
  return [type, bigEndian(content.length).reverse(), content, content.length % 2 ? [0] : []];
}
