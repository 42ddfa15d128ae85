import type { Placed } from "./collage.ts";

/** A line as drawn. Its place is from the left end of its baseline. */
export interface SetLine extends Placed {
  /** Whether any of it, such as an emoji, has colours of its own. */
  readonly isColored: boolean;
}

/** Shapes and draws single lines in one style. A line's first letter or mark says which way it runs. */
export interface Typesetter {
  /** In ems. */
  widthOf(line: string): number;
  /** `size` is in pixels to the em. */
  set(line: string, size: number, color: number): SetLine;
  /** The characters that no font has. */
  lacks(text: string): string[];
}

export interface FontStyle {
  /** As in CSS: 400 is regular, and 700 bold. */
  readonly weight: number;
  readonly isItalic: boolean;
}

/** One way to read the name of a font. */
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

/** The ways to read a font's name: as a family, and as a family with a style, such as `Noto Serif Italic`. */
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
