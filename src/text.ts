/** Decodes text as people save it: UTF-8 or UTF-16, with or without a BOM, or else Latin-1. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = wideEncoding(bytes);
  if (encoding) return new TextDecoder(encoding).decode(bytes);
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
 * to the next by `joiner`, unless it is a comment.
 */
export function forEachLine(
  text: string,
  { comment, joiner }: { comment: string; joiner: string },
  visit: (line: string, number: number) => void,
): void {
  const ending = /\r\r?\n|[\r\n]/g;
  let pending = "";
  let first = 1;
  for (let start = 0, number = 1; start <= text.length; number++) {
    const end = ending.exec(text)?.index ?? text.length;
    // Trimming also takes the byte-order marks that joining two files leaves inside.
    const line = text.slice(start, end).trim();
    const isLast = end === text.length;
    start = isLast ? end + 1 : ending.lastIndex;
    if (pending === "") first = number;
    if (pending === "" && line.startsWith(comment)) continue;

    const continues = line.endsWith("\\");
    pending += continues ? line.slice(0, -1) + joiner : line;
    if (continues && !isLast) continue;
    if (pending !== "") visit(pending.trimEnd(), first);
    pending = "";
  }
}
