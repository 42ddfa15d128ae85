import { nameCharacters, type Warn } from "../../errors.ts";
import { getOrInsert } from "../../get_or_insert.ts";
import { collage } from "../../image/collage.ts";
import { WHITE } from "../../image/pixel.ts";
import type { SetLine, Typesetter } from "../../image/typesetter.ts";
import type { Box, TextStyle } from "../layout/boxes.ts";
import type { Metrics } from "../layout/text_boxes.ts";

/** Ink is measured on a drawing with this many pixels to the em. */
const MEASURING_SIZE = 48;
const MAX_MEASUREMENTS = 5000;

/** One family in two weights: bold for headings and figures, and regular for the rest. */
export class Fonts implements Metrics {
  readonly #measurements = new Map<string, unknown>();

  constructor(readonly bold: Typesetter, readonly regular: Typesetter, readonly warn: Warn) {}

  widthOf(text: string, style: TextStyle): number {
    return this.#remembered(`width ${style} ${text}`, () => this.#typesetter(style).widthOf(text));
  }

  inkOf(text: string, style: TextStyle): readonly [above: number, below: number] {
    return this.#remembered(`ink ${style} ${text}`, () => {
      const { top, height } = this.#typesetter(style).set(text, MEASURING_SIZE, WHITE);
      return [-top / MEASURING_SIZE, (top + height) / MEASURING_SIZE];
    });
  }

  /** Whether any of a text has colours of its own, as an emoji has. */
  isColored(text: string, style: TextStyle): boolean {
    const measure = (): boolean => this.#typesetter(style).set(text, 4, WHITE).isColored;
    return this.#remembered(`color ${style} ${text}`, measure);
  }

  /** Draws one line, with `size` pixels to the em. */
  set(text: string, style: TextStyle, size: number, color: number): SetLine {
    const typesetter = this.#typesetter(style);
    const missing = typesetter.lacks(text);
    if (missing.length > 0) {
      this.warn(`no installed font can draw ${nameCharacters(missing)}: add a font that can`);
    }
    return typesetter.set(text, size, color);
  }

  /** Draws all the lines of a box as one picture, whose place is from the box's top left corner. */
  setBox(box: Box, size: number, color: number): SetLine {
    const lines = box.place(0, 0, size).filter((item) => item.kind === "text").map((item) => {
      const line = this.set(item.text, item.style, item.size, color);
      return { ...line, left: line.left + Math.round(item.x), top: line.top + Math.round(item.y) };
    });
    return { ...collage(lines), isColored: lines.some(({ isColored }) => isColored) };
  }

  #typesetter(style: TextStyle): Typesetter {
    return style === "heading" || style === "figures" ? this.bold : this.regular;
  }

  #remembered<T>(key: string, measure: () => T): T {
    const known = this.#measurements;
    if (known.size > MAX_MEASUREMENTS) known.clear();
    return getOrInsert(known, key, measure) as T;
  }
}
