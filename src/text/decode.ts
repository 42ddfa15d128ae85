// mod.ts reaches this file and has no import map, so the package is named in full.
// deno-lint-ignore no-import-prefix
import Encoding from "npm:encoding-japanese@2.5.0";

const PIECE_BYTES = 1 << 16;
/** Enough of the start of a file to tell UTF-16 by. */
const START_BYTES = 256;

/** Bytes that can be read a part at a time. */
export interface ByteSource {
  readonly size: number;
  read(from?: number, to?: number): Uint8Array;
}

/** Decodes UTF-8 or UTF-16, with or without a byte order mark, or else Latin-1. */
export function decodeText(bytes: Uint8Array): string {
  return decoderFor(bytes).decode(bytes);
}

/** Decodes like `decodeText`, but in pieces, so that a large file is never in memory at once. */
export function* decodePieces({ size, read }: ByteSource): Generator<string> {
  const first = decoderFor(read(0, START_BYTES));
  const isUtf16 = first.encoding.startsWith("utf-16");
  for (let from = 0; from < size;) {
    let piece = read(from, from + PIECE_BYTES);
    if (!isUtf16 && from + PIECE_BYTES < size) {
      // A cut after an ASCII byte splits no character.
      piece = piece.subarray(0, piece.findLastIndex((byte) => byte < 128) + 1 || PIECE_BYTES);
    }
    // A model's first accent may come after megabytes of numbers, so each piece is judged alone.
    yield isUtf16
      ? first.decode(piece, { stream: true })
      : decoderFor(piece, ["UTF8"]).decode(piece);
    // A file that has shrunk since it was opened ends here.
    from += piece.length || size;
  }
}

function decoderFor(
  bytes: Uint8Array,
  candidates: Encoding.EncodingName[] = ["UTF16LE", "UTF16BE", "UTF8"],
): TextDecoder {
  const encoding = Encoding.detect(bytes, candidates) || "latin1";
  return new TextDecoder(encoding.replace("UTF", "utf-"));
}
