// Words and figures as pictures.
import {
  crop,
  MAX_PICTURE_SIDE,
  opaqueBounds,
  type Picture,
  shrink,
  trim,
} from "../raster/picture.ts";
import { blend } from "../raster/pixel.ts";
import { LINE_MARGIN, type SetLine } from "./formats/decoders.ts";

/** In ems: from line to line, and a guess at a letter's width. Those of East Asia are 1. */
const LEADING = 1.25, LETTER = 0.62;
const WIDE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\u3000-\u303f\uff00-\uff60]/u;
/** A line may break after a space, and between such letters, though not before their punctuation. */
const PIECES =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}][\p{P}\p{M}\u30fc]* *|(?:[^ \p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]\p{M}*){1,40} */gu;
/** A block of words looks best when it is this much wider, for its height, than its screen. */
const STRETCH = 2;
const MAX_SIZE = 700;

/** Words in white, centred, and wrapped to suit a screen this many times as wide as high. */
export function pictureOfWords(text: string, aspect: number, setLine: SetLine): Picture {
  const lines = wrap(text, aspect), longest = Math.max(...lines.map(widthOf));
  const size = Math.ceil(
    Math.min(MAX_PICTURE_SIDE / Math.max(longest, LEADING * lines.length), MAX_SIZE),
  );
  const strips = lines.map((line) => setLine(line, size)), leading = Math.round(LEADING * size);
  const width = Math.max(...strips.map((strip) => strip.width)),
    height = leading * (lines.length - 1) + strips[0].height;
  const pixels = new Int32Array(width * height);
  strips.forEach((strip, line) => {
    const first = line * leading * width + (width - strip.width >> 1);
    strip.pixels.forEach((pixel, i) => {
      const at = first + Math.floor(i / strip.width) * width + i % strip.width;
      if (pixel) pixels[at] = blend(pixel, pixels[at]);
    });
  });
  return shrink(
    trim({ width, height, pixels }) ?? { width: 1, height: 1, pixels: Int32Array.of(-1) },
    MAX_PICTURE_SIDE,
  );
}

/** Of all the ways to wrap it, the one whose letters can be largest. */
export function wrap(text: string, aspect: number): string[] {
  const paragraphs = text.split("\\n").map((line) =>
    line.trim().replaceAll(/[^\S\u00a0]+/g, " ").match(PIECES) ?? []
  );
  let best: string[] = [], least = Infinity;
  for (let limit = widthOf(text) + 1; limit > 1; limit *= 0.96) {
    const lines = paragraphs.flatMap((pieces) =>
      pieces.reduce((lines, piece) => {
        const last = lines.pop()!;
        return [
          ...lines,
          ...last && widthOf((last + piece).trim()) > limit ? [last, piece] : [last + piece],
        ];
      }, [""])
    ).map((line) => line.trim());
    const room = Math.max(...lines.map(widthOf), STRETCH * aspect * LEADING * lines.length);
    if (room < least || (room === least && lines.length === best.length)) {
      [best, least] = [lines, room];
    }
  }
  return best;
}

function widthOf(line: string): number {
  return [...line].reduce(
    (sum, character) => sum + (WIDE.test(character) ? 1 : /\p{M}/u.test(character) ? 0 : LETTER),
    0,
  );
}

/** The digits and the colon, each centred in a cell. */
export function figuresOf(setLine: SetLine): Map<string, Picture> {
  const characters = [..."0123456789:"],
    strips = characters.map((character) => setLine(character, MAX_SIZE));
  const boxes = strips.map((strip) => opaqueBounds(strip) ?? [0, 0, 1, 1]),
    margin = 2 * LINE_MARGIN * MAX_SIZE;
  const top = Math.min(...boxes.map((box) => box[1])),
    bottom = Math.max(...boxes.map((box) => box[3]));
  const widest = Math.max(...strips.map(({ width }) => width));
  return new Map(strips.map((strip, i) => {
    const isColon = characters[i] === ":",
      width = Math.ceil((isColon ? strip.width : widest) - margin),
      left = strip.width - width >> 1;
    // A colon is made to sit among small letters, and is raised to the middle of these.
    const drop = isColon ? boxes[i][1] + boxes[i][3] - top - bottom >> 1 : 0;
    return [characters[i], crop(strip, [left, top + drop, left + width, bottom + drop])];
  }));
}
