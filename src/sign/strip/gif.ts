import { join, type Piece } from "./bytes.ts";

const HEADER_BYTES = 13;
const SCREEN_FLAGS_AT = 10;
const DESCRIPTOR_BYTES = 10;
const EXTENSION = 0x21;
const IMAGE = 0x2c;
const TRAILER = 0x3b;
/** The one extension that affects the picture: it names the transparent colour. */
const GRAPHIC_CONTROL = 0xf9;

/** Keeps the first frame alone, since a page shows no other. */
export function stripGif(bytes: Uint8Array): Uint8Array {
  let at = HEADER_BYTES + paletteBytes(bytes[SCREEN_FLAGS_AT]);
  const pieces: Piece[] = [bytes.subarray(0, at)];
  while (bytes[at] === EXTENSION || bytes[at] === IMAGE) {
    const isImage = bytes[at] === IMAGE;
    // An image's data follows its descriptor, its palette and one byte of code size.
    let end = isImage
      ? at + DESCRIPTOR_BYTES + paletteBytes(bytes[at + DESCRIPTOR_BYTES - 1]) + 1
      : at + 2;
    // The data is a list of blocks, each after its length, up to a length of zero.
    while (bytes[end] > 0) end += 1 + bytes[end];
    end++;
    if (isImage || bytes[at + 1] === GRAPHIC_CONTROL) pieces.push(bytes.subarray(at, end));
    if (isImage) break;
    at = end;
  }
  return join([...pieces, [TRAILER]]);
}

function paletteBytes(flags: number): number {
  return flags & 0x80 ? 3 * 2 ** (1 + (flags & 7)) : 0;
}
