import { LineBreaker } from "linebreak";
import { isRightToLeft } from "./bidi.ts";
import type { Typesetter } from "../../image/typesetter.ts";

/** From line to line, in ems, unless their letters need more. */
export const LEADING = 1.25;
/** A block of words looks best when it is this much wider, for its height, than its screen. */
const STRETCH = 2;
/** These have no spaces, and Unicode leaves their breaks to a dictionary. */
const UNSPACED =
  /^(?=[\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]{2})[\p{L}\p{M}](?![ๆໆៗฯ])\p{L}/u;
/** A word of more letters than this is broken anywhere. */
const MAX_UNBROKEN = 40;
/** Most signs are in such letters alone, and need no segmenter, which takes long to load. */
const PLAIN = /^[ -\u02ff\u200e]*$/;
const RIGHT_TO_LEFT_MARK = "\u200f", LEFT_TO_RIGHT_MARK = "\u200e";

interface Piece {
  readonly text: string;
  /** With the spaces after it, and at the end of a line. */
  readonly width: number;
  readonly lastWidth: number;
}

/**
 * Of all the ways to wrap it, the one whose letters can be largest on a screen this many times as
 * wide as high. Each line starts with a mark of its paragraph's direction.
 */
export function wrap(text: string, aspect: number, type: Pick<Typesetter, "widthOf">): string[] {
  const pieces = paragraphsOf(text.replaceAll(/ +/g, " "), type);
  let best: Piece[][][] = [], least = Infinity;
  for (let limit = Math.max(...pieces.map(widthOf)) + 1; limit >= 1; limit *= 0.97) {
    const filled = pieces.map((each) => fill(each, limit)), lines = filled.flat();
    const room = Math.max(...lines.map(widthOf), STRETCH * aspect * LEADING * lines.length);
    if (room < least || (room === least && lines.length === best.flat().length)) {
      [best, least] = [filled, room];
    }
  }
  return best.flatMap(textsOf);
}

/** The same, for as few lines as fit a width in ems. */
export function wrapWithin(
  text: string,
  width: number,
  type: Pick<Typesetter, "widthOf">,
): string[] {
  return paragraphsOf(text, type).flatMap((pieces) => textsOf(fill(pieces, width)));
}

function paragraphsOf(text: string, type: Pick<Typesetter, "widthOf">): Piece[][] {
  return text.split("\\n").map((paragraph) =>
    piecesOf(paragraph.trim()).map((text) => ({
      text,
      width: type.widthOf(text),
      lastWidth: type.widthOf(text.trimEnd()),
    }))
  );
}

function textsOf(paragraph: readonly Piece[][]): string[] {
  const lines = paragraph.map((line) => line.map(({ text }) => text).join(""));
  const mark = isRightToLeft(lines.join("")) ? RIGHT_TO_LEFT_MARK : LEFT_TO_RIGHT_MARK;
  return lines.map((line) => mark + line.trim().replace(/\u00ad$/, "-"));
}

/** The characters as a reader counts them: a letter with its marks, or a whole emoji. */
export function graphemesOf(text: string): string[] {
  return PLAIN.test(text)
    ? [...text]
    : Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment);
}

/** The parts between which a line may break. */
function piecesOf(paragraph: string): string[] {
  const breaks = new Set([0]), breaker = new LineBreaker(paragraph);
  for (let next; (next = breaker.nextBreak());) breaks.add(next.position);
  if (!PLAIN.test(paragraph)) {
    for (const { index } of new Intl.Segmenter("th", { granularity: "word" }).segment(paragraph)) {
      if (index > 0 && UNSPACED.test(paragraph.slice(index - 1, index + 1))) breaks.add(index);
    }
  }
  const places = [...breaks].sort((a, b) => a - b);
  return places.slice(1).flatMap((end, i) => {
    const letters = graphemesOf(paragraph.slice(places[i], end));
    return Array.from(
      { length: Math.ceil(letters.length / MAX_UNBROKEN) },
      (_, part) => letters.slice(part * MAX_UNBROKEN, (part + 1) * MAX_UNBROKEN).join(""),
    );
  });
}

function fill(pieces: readonly Piece[], limit: number): Piece[][] {
  const lines: Piece[][] = [[]];
  let taken = 0;
  for (const piece of pieces) {
    if (taken > 0 && taken + piece.lastWidth > limit) [lines[lines.length], taken] = [[], 0];
    lines.at(-1)!.push(piece);
    taken += piece.width;
  }
  return lines;
}

function widthOf(line: readonly Piece[]): number {
  return line.reduce(
    (sum, { width, lastWidth }, i) => sum + (i < line.length - 1 ? width : lastWidth),
    0,
  );
}
