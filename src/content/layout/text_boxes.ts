// Boxes for lines of type. All sizes are in ems.
import { levelsOf } from "../words/bidi.ts";
import { type Alignment, type Box, group, type TextStyle } from "./boxes.ts";

/** Every line has at least this much room above and below its baseline, so that Latin lines match. */
const ASCENT = 0.78, DESCENT = 0.22;
/** From baseline to baseline, and the least room between the ink of two lines. */
const LEADING = 1.14, CLEARANCE = 0.06;
const DIGITS = "0123456789";
const ONE_TIME = /^[\p{Nd}:\u2007]+$/u;

/** What a layout needs to know of a font. */
export interface Metrics {
  widthOf(text: string, style: TextStyle): number;
  /** How far the ink reaches above and below the baseline. */
  inkOf(text: string, style: TextStyle): readonly [above: number, below: number];
}

/** A box of one line, which knows its baseline. */
export interface LineBox extends Box {
  readonly baseline: number;
}

export function lineBox(text: string, style: TextStyle, metrics: Metrics): LineBox {
  const [above, below] = metrics.inkOf(text, style);
  const baseline = Math.max(above, ASCENT);
  return {
    width: metrics.widthOf(text, style),
    height: baseline + Math.max(below, DESCENT),
    baseline,
    place: (x, y, size) => [{ kind: "text", text, style, x, y: y + baseline * size, size }],
  };
}

/** Evenly spaced lines. A script with tall marks gets the room that its marks need. */
export function paragraphBox(lines: readonly LineBox[], alignment: Alignment): Box {
  const needs = lines.slice(1).map((line, i) =>
    lines[i].height - lines[i].baseline + CLEARANCE + line.baseline
  );
  const leading = Math.max(LEADING, ...needs);
  const width = Math.max(...lines.map((line) => line.width));
  const topOf = (i: number): number => lines[0].baseline + i * leading - lines[i].baseline;
  const height = topOf(lines.length - 1) + lines.at(-1)!.height;
  return group(
    { width, height },
    lines.map((line, i) => [line, alignment * (width - line.width), topOf(i)]),
  );
}

/**
 * A time or a price in which all digits are equally wide. Each digit is an item of its own, so a
 * clock's digits change one by one.
 */
export function figuresBox(text: string, style: TextStyle, metrics: Metrics): LineBox {
  const whole = lineBox(text, style, metrics);
  // Text that runs from the right, such as a range in Arabic digits, can only be ordered as a whole.
  if (!ONE_TIME.test(text) && levelsOf(text).some(Boolean)) return whole;
  const digitWidth = Math.max(...[...DIGITS].map((digit) => metrics.widthOf(digit, style)));
  const middleOf = (piece: string): number => {
    const [above, below] = metrics.inkOf(piece, style);
    return (above - below) / 2;
  };
  let width = 0;
  const parts = text.match(/[\d:\u2007]|[^\d:\u2007]+/g)!.map((piece) => {
    const box = lineBox(piece, style, metrics);
    const advance = /^[\d\u2007]$/.test(piece) ? digitWidth : box.width;
    // A colon is designed for small letters, so it is raised to the middle of the digits.
    const lift = piece === ":" ? middleOf(DIGITS) - middleOf(piece) : 0;
    width += advance;
    return [box, width - (advance + box.width) / 2, whole.baseline - box.baseline - lift] as const;
  });
  return { ...group({ width, height: whole.height }, parts), baseline: whole.baseline };
}
