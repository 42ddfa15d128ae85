/// <reference lib="dom" />
import { isRightToLeft } from "../content/words/bidi.ts";
import { InputError } from "../errors.ts";
import { choicesOf, type Typesetter } from "../image/typesetter.ts";
import { hexColor } from "../options/colors.ts";
import { crop, opaqueBounds } from "../image/picture.ts";
import { newContext, pixelsOf } from "./scratch_canvas.ts";

const MEASURING_SIZE = 100;
/** Browsers measure a line's ink only roughly, so a line is drawn with this margin, in ems. */
const MARGIN = 0.2;
const EMOJI = /\p{Emoji_Presentation}|\ufe0f/u;

const fontFiles = new WeakMap<Uint8Array, Promise<FontFace>>();
let fontFileCount = 0;

/** Makes a font file available under a family name of its own, and returns that name. */
export async function loadFontFile(name: string, bytes: Uint8Array): Promise<string> {
  if (!fontFiles.has(bytes)) {
    // A face that claims every weight is never made bolder, and a variable font gets the weight.
    const face = new FontFace(`attraction${++fontFileCount}`, bytes.slice(), { weight: "1 1000" });
    fontFiles.set(bytes, face.load());
  }
  const face = await fontFiles.get(bytes)!.catch(() => {
    throw new InputError(`${name} is damaged, or is not a TTF, OTF or WOFF2 font`);
  });
  document.fonts.add(face);
  return face.family;
}

/** The browser shapes and orders each line, in fonts of its own finding. */
export function browserTypesetter(
  name: string | null,
  usualWeight: "bold" | "regular",
): Typesetter {
  const choices = choicesOf(name ?? "system-ui", usualWeight);
  const { weight, isItalic } = choices.at(-1)!;
  const families = choices.map(({ family }) =>
    /^[a-z-]+$/.test(family) ? family : `"${CSS.escape(family)}"`
  );
  const ruler = newContext(1, 1);
  const applyStyle = (context: CanvasRenderingContext2D, line: string, size: number): void => {
    const slant = isItalic ? "italic" : "";
    context.font = `${slant} ${weight} ${size}px ${families}, system-ui, sans-serif`;
    context.direction = isRightToLeft(line) ? "rtl" : "ltr";
    context.textAlign = "left";
  };
  const measure = (line: string, size: number): TextMetrics => {
    applyStyle(ruler, line, size);
    return ruler.measureText(line);
  };
  return {
    widthOf: (line) => measure(line, MEASURING_SIZE).width / MEASURING_SIZE,
    set(line, size, color) {
      const ink = measure(line, size);
      const withMargin = (length: number): number => Math.ceil(Math.max(length, 0) + MARGIN * size);
      const x = withMargin(ink.actualBoundingBoxLeft);
      const y = withMargin(ink.actualBoundingBoxAscent);
      const context = newContext(
        x + withMargin(Math.max(ink.actualBoundingBoxRight, ink.width)),
        y + withMargin(ink.actualBoundingBoxDescent),
      );
      applyStyle(context, line, size);
      context.fillStyle = hexColor(color);
      context.fillText(line, x, y);
      const picture = pixelsOf(context);
      const box = opaqueBounds(picture) ?? [x, y, x, y];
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
