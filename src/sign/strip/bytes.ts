// Pieces of binary files, and joining them.

/** Bytes, or a string with one byte to each character. */
export type Piece = Uint8Array | readonly number[] | string;

/** Stores a file that a logo links to, and returns the name to link to. */
export type Attach = (content: Uint8Array) => string;

export function join(pieces: readonly Piece[]): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const piece of pieces) {
    bytes.set(typeof piece === "string" ? Array.from(piece, (c) => c.charCodeAt(0)) : piece, at);
    at += piece.length;
  }
  return bytes;
}

/** Four bytes, the most significant first. */
export function bigEndian(value: number): number[] {
  return [value >>> 24, value >>> 16 & 255, value >>> 8 & 255, value & 255];
}
