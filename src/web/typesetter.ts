/// <reference lib="dom" />
import { isRightToLeft } from "../content/words/bidi.ts";
import { choicesOf, type Typesetter } from "../image/typesetter.ts";
import { hexColor } from "../options/colors.ts";
import { crop, opaqueBounds } from "../image/picture.ts";
import { newContext, pixelsOf } from "./scratch_canvas.ts";

const MEASURING_SIZE = 100;
/** Browsers' boxes of ink are rough, so there is this much room round one, in ems. */
const MARGIN = 0.2;
const EMOJI = /\p{Emoji_Presentation}|\ufe0f/u;

/** The browser shapes and orders each line, in fonts of its own finding. */
export function browserTypesetter(
  name: string | null,
  usualWeight: "bold" | "regular",
): Typesetter {
  const choices = choicesOf(name ?? "system-ui", usualWeight),
    { weight, isItalic } = choices.at(-1)!;
  const families = choices.map(({ family }) =>
    /^[a-z-]+$/.test(family) ? family : `"${CSS.escape(family)}"`
  );
  const ruler = newContext(1, 1);
  const styled = (
    context: CanvasRenderingContext2D,
    line: string,
    size: number,
  ): CanvasRenderingContext2D =>
    Object.assign(context, {
      font: `${isItalic ? "italic" : ""} ${weight} ${size}px ${families}, system-ui, sans-serif`,
      direction: isRightToLeft(line) ? "rtl" : "ltr",
      textAlign: "left",
    });
  return {
    widthOf: (line) => styled(ruler, line, MEASURING_SIZE).measureText(line).width / MEASURING_SIZE,
    set(line, size, color) {
      const ink = styled(ruler, line, size).measureText(line),
        room = (length: number): number => Math.ceil(Math.max(length, 0) + MARGIN * size);
      const x = room(ink.actualBoundingBoxLeft), y = room(ink.actualBoundingBoxAscent);
      const context = newContext(
        x + room(Math.max(ink.actualBoundingBoxRight, ink.width)),
        y + room(ink.actualBoundingBoxDescent),
      );
      Object.assign(styled(context, line, size), { fillStyle: hexColor(color) }).fillText(
        line,
        x,
        y,
      );
      const picture = pixelsOf(context), box = opaqueBounds(picture) ?? [x, y, x, y];
      return {
        ...crop(picture, box),
        left: box[0] - x,
        top: box[1] - y,
        isColored: EMOJI.test(line),
      };
    },
    lacks: () => [],
  };
}
