import { InputError } from "../errors.ts";

const MAX_LINE_LENGTH = 1 << 22;

export interface LineSyntax {
  /** Matches a comment. A backslash at the end of a comment continues nothing. */
  readonly comment: RegExp;
  /** What stands between a line that ends in a backslash and the next line. */
  readonly joiner: string;
  /** What messages call the text. */
  readonly origin: string;
}

/** Visits each line that is not blank, trimmed, with its number. Any line ending will do. */
export function forEachLine(
  pieces: Iterable<string>,
  { comment, joiner, origin }: LineSyntax,
  visit: (line: string, number: number) => void,
): void {
  let pending = "";
  let firstNumber = 1;
  let number = 0;
  const take = (raw: string, isLast: boolean): void => {
    // Trimming also drops the byte order mark that is left inside when two files are joined.
    const line = raw.trim();
    number++;
    if (pending === "") firstNumber = number;
    const continues = endsInEscape(line) && (pending !== "" || !comment.test(line));
    pending += continues ? line.slice(0, -1) + joiner : line;
    if (continues && !isLast) return;
    if (pending !== "") visit(pending.trimEnd(), firstNumber);
    pending = "";
  };

  let rest = "";
  for (const piece of pieces) {
    // A carriage return at the end of a piece may be the first half of a line ending.
    const lines = (rest + piece).split(/\r\r?\n|\n|\r(?!\r?$)/);
    rest = lines.pop()!;
    for (const line of lines) take(line, false);
    if (rest.length + pending.length > MAX_LINE_LENGTH) {
      throw new InputError(`${origin}:${number + 1}: a line is longer than the limit of 4 MB`);
    }
  }
  take(rest, true);
}

/** Two backslashes stand for one, so only an odd number of them continues a line. */
function endsInEscape(line: string): boolean {
  let count = 0;
  while (line[line.length - 1 - count] === "\\") count++;
  return count % 2 === 1;
}
