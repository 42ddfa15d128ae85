import { InputError } from "./errors.ts";

const PIECE_BYTES = 1 << 16;
const MAX_LINE_LENGTH = 1 << 22;

/** Bytes that can be read a part at a time. */
export interface ByteSource {
  readonly size: number;
  read(from?: number, to?: number): Uint8Array;
}

/** What `decodeText` gives, in pieces, so that a large file is never in memory. */
export function* decodePieces({ size, read }: ByteSource): Generator<string> {
  const encoding = wideEncoding(read(0, 256)), wide = encoding && new TextDecoder(encoding);
  for (let from = 0; from < size;) {
    const bytes = read(from, from + PIECE_BYTES), isLast = from + PIECE_BYTES >= size;
    // Cutting after an ASCII byte splits no character.
    const length = wide || isLast ? bytes.length : bytes.findLastIndex((byte) => byte < 128) + 1;
    const piece = bytes.subarray(0, length || bytes.length);
    yield wide ? wide.decode(piece, { stream: true }) : decodeNarrow(piece);
    from += piece.length || size;
  }
}

/** Decodes text as people save it: UTF-8 or UTF-16, with or without a BOM, or else Latin-1. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = wideEncoding(bytes);
  return encoding ? new TextDecoder(encoding).decode(bytes) : decodeNarrow(bytes);
}

function decodeNarrow(bytes: Uint8Array): string {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return decodeMixed(bytes);
  }
}

/** Two editors may have been at one file, so each run of other bytes than ASCII is judged alone. */
function decodeMixed(bytes: Uint8Array): string {
  const utf8 = new TextDecoder();
  return new TextDecoder("windows-1252").decode(bytes).replaceAll(/\P{ASCII}+/gu, (run, at) => {
    const text = utf8.decode(bytes.subarray(at, at + run.length));
    return text.includes("\ufffd") ? run : text;
  });
}

function wideEncoding(bytes: Uint8Array): string | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // Without a mark, mostly-ASCII text gives itself away by a zero in every other byte.
  const sample = bytes.subarray(0, 256);
  const zerosAt = (parity: number): number =>
    sample.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (odd > sample.length / 4 && even < odd / 8) return "utf-16le";
  if (even > sample.length / 4 && odd < even / 8) return "utf-16be";
  return null;
}

/**
 * Visits each line, however it ends, with its number. A line that ends in a backslash is joined
 * to the next by `joiner`, unless it is a comment. Comments start with `#` and are visited too,
 * unless `comment` names another mark.
 */
export function forEachLine(
  pieces: Iterable<string>,
  { comment, joiner, origin }: { comment: string | null; joiner: string; origin: string },
  visit: (line: string, number: number) => void,
): void {
  let pending = "", first = 1, number = 0;
  const take = (raw: string, isLast: boolean): void => {
    // Trimming also takes the byte-order marks that joining two files leaves inside.
    const line = raw.trim();
    number++;
    if (pending === "") first = number;
    if (pending === "" && comment && line.startsWith(comment)) return;
    const continues = line.endsWith("\\") && (pending !== "" || !line.startsWith("#") || !!comment);
    pending += continues ? line.slice(0, -1) + joiner : line;
    if (continues && !isLast) return;
    if (pending !== "") visit(pending.trimEnd(), first);
    pending = "";
  };

  let rest = "";
  for (const piece of pieces) {
    // A carriage return at the end may be half of a line's ending.
    const lines = (rest + piece).split(/\r\r?\n|\n|\r(?!\r?$)/);
    rest = lines.pop()!;
    for (const line of lines) take(line, false);
    if (rest.length + pending.length <= MAX_LINE_LENGTH) continue;
    throw new InputError(`${origin}:${number + 1}: a line is longer than the limit of 4 MB`);
  }
  take(rest, true);
}

/** `Uint8Array`'s own ways are newer than some browsers. */
export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text);
  return new Uint8Array(binary.length).map((_, i) => binary.charCodeAt(i));
}

export function toBase64(bytes: Uint8Array): string {
  let binary = "";
  for (let at = 0; at < bytes.length; at += 4096) {
    binary += String.fromCharCode(...bytes.subarray(at, at + 4096));
  }
  return btoa(binary);
}
