import { collage, moved } from "../../image/collage.ts";
import { MAX_PICTURE_SIDE } from "../../image/picture.ts";
import type { SetLine, Typesetter } from "../../image/typesetter.ts";
import { LEADING } from "./wrap.ts";

/** The least room between the letters of two lines, in ems. */
const CLEARANCE = 0.08;
export const MAX_SIZE = 700;

/** The pixels to the em at which some lines make as large a picture as is ever kept. */
export function largestSize(lines: readonly string[], type: Typesetter): number {
  const ems = Math.max(...lines.map((line) => type.widthOf(line)), LEADING * lines.length);
  return Math.min(0.96 * MAX_PICTURE_SIDE / ems, MAX_SIZE);
}

/** Lines, centred and evenly spaced. Scripts with tall marks get the room that they need. */
export function setBlock(
  lines: readonly string[],
  size: number,
  color: number,
  type: Typesetter,
): SetLine {
  const set = lines.map((line) => type.set(line, size, color));
  const needs = set.slice(1).map(({ top }, i) =>
    set[i].top + set[i].height - top + CLEARANCE * size
  );
  const leading = Math.max(LEADING * size, ...needs);
  const block = collage(
    set.map((line, i) => moved(line, -type.widthOf(lines[i]) * size / 2, i * leading)),
  );
  return { ...block, isColored: set.some(({ isColored }) => isColored) };
}
