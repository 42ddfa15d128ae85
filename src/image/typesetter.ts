import type { Placed } from "./collage.ts";

/** A rendered line of text. Its position is relative to the left end of its baseline. */
export interface SetLine extends Placed {
  /** Whether any glyph, such as an emoji, has its own colours. */
  readonly isColored: boolean;
}

/**
 * Shapes and draws single lines in one style. The first letter or direction mark of a line sets its
 * direction.
 */
export interface Typesetter {
  /** In ems. */
  widthOf(line: string): number;
  /** Draws a line. `size` is in pixels per em. */
  set(line: string, size: number, color: number): SetLine;
  /** The characters that no font has. */
  lacks(text: string): string[];
}

export interface FontStyle {
  /** As in CSS: 400 is regular, and 700 bold. */
  readonly weight: number;
  readonly isItalic: boolean;
}

/** One interpretation of a font's name. */
export interface FontChoice extends FontStyle {
  readonly family: string;
}

// deno-fmt-ignore
const WEIGHTS: Readonly<Record<string, number>> = {
  thin: 100, extralight: 200, light: 300, regular: 400, book: 400, medium: 500, semibold: 600,
  demibold: 600, bold: 700, extrabold: 800, black: 900, heavy: 900,
};
const STYLED = new RegExp(
  `^(.+?)(?:[ -]+(${
    Object.keys(WEIGHTS).join("|").replaceAll(/extra|semi|demi/g, "$&[ -]?")
  }))?(?:[ -]*(italic|oblique))?$`,
  "i",
);

/**
 * The interpretations of a font's name: all of it as a family, and, for a name such as `Noto Serif
 * Italic`, as a family followed by a style.
 */
export function choicesOf(name: string, usualWeight: "bold" | "regular" = "bold"): FontChoice[] {
  const [, family, weight, slant] = name.trim().match(STYLED) ?? [];
  const whole = { family: name.trim(), weight: WEIGHTS[usualWeight], isItalic: false };
  if (!weight && !slant) return [whole];
  const style = {
    weight: WEIGHTS[weight?.toLowerCase().replace(/[ -]/, "")] ?? 400,
    isItalic: Boolean(slant),
  };
  return [{ ...whole, ...style }, { family, ...style }];
}
