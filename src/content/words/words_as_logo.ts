import { MAX_PICTURE_SIDE, shrink, trim } from "../../image/picture.ts";
import { WHITE } from "../../image/pixel.ts";
import type { Logo } from "../../logo/logo.ts";
import { logoOfPicture } from "../../logo/picture_logo.ts";
import type { ContentOptions } from "../../options/table.ts";
import { lineBox, paragraphBox } from "../layout/text_boxes.ts";
import type { Fonts } from "./fonts.ts";
import { wrapsOf } from "./wrap.ts";

const MAX_EM_PIXELS = 700;
/** A block of words looks best when it is this much wider, for its height, than the screen. */
const STRETCH = 2;

/** A scene goes on only with the very same logo, so the last logo of each font is kept. */
const kept = new WeakMap<Fonts, { readonly key: string; readonly logo: Logo }>();

/** The `text` as a solid that balls can be drawn as, for a screen `aspect` times as wide as high. */
export function wordsAsLogo(
  { text, depth }: ContentOptions,
  foreground: number,
  aspect: number,
  fonts: Fonts,
): Logo {
  const { lines, box } = wrapsOf(text!, (line) => fonts.widthOf(line, "heading"))
    .map(({ lines, merit }) => {
      const box = paragraphBox(lines.map((line) => lineBox(line, "heading", fonts)), 0.5);
      return { lines, box, score: merit / Math.max(box.width, STRETCH * aspect * box.height) };
    })
    .reduce((best, next) => next.score > best.score ? next : best);
  // Words with an emoji are drawn as they are, so their letters cannot take a colour later.
  const colored = fonts.isColored(text!, "heading");
  const color = colored ? foreground : WHITE;
  const key = JSON.stringify([lines, depth, color]);
  if (kept.get(fonts)?.key !== key) {
    const size = Math.min(0.96 * MAX_PICTURE_SIDE / Math.max(box.width, box.height), MAX_EM_PIXELS);
    const picture = trim(fonts.setBox(box, size, color)) ??
      { width: 1, height: 1, pixels: Int32Array.of(-1) };
    const logo = { ...logoOfPicture(shrink(picture, MAX_PICTURE_SIDE), depth), colored };
    kept.set(fonts, { key, logo });
  }
  return kept.get(fonts)!.logo;
}
