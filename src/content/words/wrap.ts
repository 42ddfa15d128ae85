// Where lines of words may break, and which breaks look best. Widths are in ems.
import { LineBreaker } from "linebreak";
import { isRightToLeft, withDirection } from "./bidi.ts";

/** These scripts have no spaces, and Unicode leaves their breaks to a dictionary. */
const NEEDS_DICTIONARY =
  /^(?=[\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]{2})[\p{L}\p{M}](?![ๆໆៗฯ])\p{L}/u;
/** A break between two such characters would split a link, a password or a name such as `Wi-Fi`. */
const INSIDE_TOKEN = /^[!-~\u00a1-\u00ac\u00ae-\u052f\u2013\p{Sc}]{2}$/u;
/** A link may be in any script. */
const LINK = /(?:https?:\/\/|www\.)\S+/gi;
/** Most signs use only these letters. They need no segmenter, which is slow to load. */
const PLAIN = /^[ -\u02ff\u200e]*$/;
/** What a wrap's merit is multiplied by: for each break, and for a short word alone on a line. */
const BREAK_MERIT = 0.9, LONE_WORD_MERIT = 0.4, SPLIT_WORD_MERIT = 0.7;
/** A word is short below this width, or below this share of the longest line. */
const SHORT_WIDTH = 2, SHORT_SHARE = 0.3;

/** Each width that is tried is this share of the width before it. */
const NARROWING = 0.96;

type WidthOf = (text: string) => number;

/** The text between two places where a line may break. */
interface Piece {
  readonly text: string;
  /** With the spaces after the piece, and without them, as at the end of a line. */
  readonly width: number;
  readonly lastWidth: number;
}

export interface Wrap {
  /** Each line starts with a mark of its paragraph's direction. */
  readonly lines: readonly string[];
  /** From 1 for no breaks, down to 0. */
  readonly merit: number;
  /** Whether the user has broken the text into lines, and this wrap breaks those lines again. */
  readonly breaksLines: boolean;
}

/** The ways to wrap a text, from the widest to the narrowest. `\n` in the text always breaks. */
export function wrapsOf(text: string, widthOf: WidthOf): Wrap[] {
  const paragraphs = paragraphsOf(text.replaceAll(/ +/g, " "), widthOf);
  const wraps = new Map<string, Wrap>();
  for (let limit = Math.max(...paragraphs.map(lineWidth)) + 1; limit >= 1; limit *= NARROWING) {
    const filled = paragraphs.map((pieces) => fill(pieces, limit));
    const lines = filled.flatMap(textsOf);
    const breaksLines = paragraphs.length > 1 && lines.length > paragraphs.length;
    wraps.set(lines.join("\n"), { lines, merit: meritOf(filled), breaksLines });
  }
  return [...wraps.values()];
}

/** The fewest lines that fit a width, made as even as they can be. */
export function wrapWithin(text: string, width: number, widthOf: WidthOf): string[] {
  return paragraphsOf(text, widthOf).flatMap((pieces) => {
    const { length } = fill(pieces, width);
    let limit = width;
    while (length > 1 && limit > 1 && fill(pieces, NARROWING * limit).length === length) {
      limit *= NARROWING;
    }
    return textsOf(fill(pieces, limit));
  });
}

/** The characters as a reader counts them: a letter with its marks, or a whole emoji. */
export function graphemesOf(text: string): string[] {
  return PLAIN.test(text)
    ? [...text]
    : Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment);
}

function meritOf(paragraphs: readonly Piece[][][]): number {
  const wrapped = paragraphs.filter((lines) => lines.length > 1);
  const lines = wrapped.flat();
  const widths = lines.map(lineWidth);
  const longest = Math.max(...widths);
  const hasLoneWord = lines.some((line, i) =>
    (line.length === 1 && widths[i] < SHORT_WIDTH) ||
    (line.length <= 2 && widths[i] < SHORT_SHARE * longest)
  );
  const splitsWord = wrapped.some((paragraph) => splitsUnspacedWord(paragraph));
  // Of two wraps with as many lines, the more even wrap is slightly better.
  const evenness = lines.length > 0 ? (Math.min(...widths) / longest) ** 0.05 : 1;
  // Long texts need many lines, so further breaks cost less and less.
  const breaks = Math.sqrt(lines.length - wrapped.length) * 1.5;
  return BREAK_MERIT ** breaks * evenness * (hasLoneWord ? LONE_WORD_MERIT : 1) *
    (splitsWord ? SPLIT_WORD_MERIT : 1);
}

/** Chinese and Japanese may break anywhere, but a heading reads better if its words stay whole. */
function splitsUnspacedWord(lines: readonly Piece[][]): boolean {
  const texts = lines.map((line) => line.map(({ text }) => text).join(""));
  const whole = texts.join("");
  if (!/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]/u.test(whole)) return false;
  const words = new Intl.Segmenter("ja", { granularity: "word" }).segment(whole);
  let end = 0;
  return texts.slice(0, -1).some((text) => {
    end += text.length;
    return words.containing(end)!.index !== end;
  });
}

function paragraphsOf(text: string, widthOf: WidthOf): Piece[][] {
  return text.split("\\n").map((paragraph) =>
    piecesOf(paragraph.trim()).map((text) => ({
      text,
      width: widthOf(text),
      lastWidth: widthOf(text.trimEnd()),
    }))
  );
}

function textsOf(paragraph: readonly Piece[][]): string[] {
  const lines = paragraph.map((line) => line.map(({ text }) => text).join(""));
  const runsFromRight = isRightToLeft(lines.join(""));
  return lines.map((line) => withDirection(line.trim().replace(/\u00ad$/, "-"), runsFromRight));
}

function piecesOf(paragraph: string): string[] {
  const breaks = new Set([0]);
  const around = (place: number): string => paragraph.slice(place - 1, place + 1);
  const breaker = new LineBreaker(paragraph);
  for (let next = breaker.nextBreak(); next; next = breaker.nextBreak()) {
    if (!INSIDE_TOKEN.test(around(next.position))) breaks.add(next.position);
  }
  if (!PLAIN.test(paragraph)) {
    for (const { index } of new Intl.Segmenter("th", { granularity: "word" }).segment(paragraph)) {
      if (index > 0 && NEEDS_DICTIONARY.test(around(index))) breaks.add(index);
    }
  }
  for (const { index, 0: link } of paragraph.matchAll(LINK)) {
    for (let place = index + 1; place < index + link.length; place++) breaks.delete(place);
  }
  const places = [...breaks].sort((a, b) => a - b);
  return places.slice(1).map((end, i) => paragraph.slice(places[i], end));
}

function fill(pieces: readonly Piece[], limit: number): Piece[][] {
  const lines: Piece[][] = [[]];
  let taken = 0;
  for (const piece of pieces) {
    if (taken > 0 && taken + piece.lastWidth > limit) {
      lines.push([]);
      taken = 0;
    }
    lines.at(-1)!.push(piece);
    taken += piece.width;
  }
  return lines;
}

function lineWidth(line: readonly Piece[]): number {
  const last = line.at(-1);
  return line.reduce((sum, piece) => sum + (piece === last ? piece.lastWidth : piece.width), 0);
}
