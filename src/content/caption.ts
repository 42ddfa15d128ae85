import type { Area } from "../image/area.ts";
import { crop } from "../image/picture.ts";
import { onPlate } from "../image/plate.ts";
import { tooSmall } from "./compose.ts";
import { Artwork, type Figure } from "./figure.ts";
import type { Inks } from "./inks.ts";
import { DRIFT, LEGIBLE, UNSAFE } from "./layout/lay_out.ts";
import { lineBox, paragraphBox } from "./layout/text_boxes.ts";
import type { Fonts } from "./words/fonts.ts";
import { wrapWithin } from "./words/wrap.ts";

/** A caption's em as a share of the screen's shorter side, and the least em in pixels. */
const SIZE_SHARE = 0.034, MIN_SIZE = 11;
/** A caption shrinks to this share of its size before it takes another line. */
const LEAST_SHARE = 0.75;
/** In ems: the plate's margins round the letters, and the radius of its corners. */
const SIDE_MARGIN = 0.8, TOP_MARGIN = 0.42, CORNER = 0.5;

/** A small line on a plate, at the foot of an area of the screen. */
export function captionFigure(text: string, area: Area, fonts: Fonts, inks: Inks): Figure {
  const side = Math.min(area.width, area.height);
  const em = Math.max(SIZE_SHARE * side, MIN_SIZE);
  const room = Math.max((1 - 2 * UNSAFE) * area.width - 2 * DRIFT * side, em);
  const lines = wrapWithin(text, room / (LEAST_SHARE * em), (line) => fonts.widthOf(line, "body"));
  const box = paragraphBox(lines.map((line) => lineBox(line, "body", fonts)), 0.5);
  const size = Math.min(em, room / box.width, 0.4 * area.height / box.height);
  if (size < LEGIBLE * side) fonts.warn(tooSmall(text));
  const words = fonts.setBox(box, size, inks.primary);

  // The plate follows the lines' boxes and not their ink, so it keeps its height as letters change.
  const [across, down] = [SIDE_MARGIN, TOP_MARGIN].map((margin) => Math.round(margin * size));
  const [left, top] = [-words.left - across, -words.top - down];
  const width = Math.ceil(box.width * size) + 2 * across;
  const height = Math.ceil(box.height * size) + 2 * down;
  const plate = onPlate(
    crop(words, [left, top, left + width, top + height]),
    inks.quiet,
    CORNER * size,
  );
  return {
    artwork: new Artwork(plate, null, "fade"),
    x: Math.round(area.x + (area.width - width) / 2),
    y: Math.round(area.y + (1 - UNSAFE) * area.height - DRIFT * side - height + down),
  };
}
