import { crop } from "../../image/picture.ts";
import { WHITE } from "../../image/pixel.ts";
import type { Typesetter } from "../../image/typesetter.ts";
import type { Artwork } from "../artwork.ts";
import { isRightToLeft } from "./bidi.ts";
import { largestSize, MAX_SIZE } from "./block.ts";

const DIGITS = [..."0123456789"];
/** Each digit and colon is a piece, and so is each run of anything else. */
const PIECE = /[\d:\u2007]|[^\d:\u2007]+/g;
const MAX_KEPT = 40;

/** Sets a line that keeps changing, such as a time, so that what has not changed stays as it is. */
export class PieceSetter {
  readonly #type: Typesetter;
  /** In ems: the room for any digit, and the rows that all pieces span. The rows only ever grow. */
  readonly #cell: number;
  readonly #figures: readonly [top: number, bottom: number];
  #rows: readonly [top: number, bottom: number];
  readonly #kept = new Map<string, Artwork>();

  constructor(type: Typesetter) {
    this.#type = type;
    this.#cell = Math.max(...DIGITS.map((digit) => type.widthOf(digit)));
    this.#rows = this.#figures = this.#rowsOf(DIGITS.join(""));
  }

  /** From the left, and all equally high. */
  set(line: string): Artwork[] {
    // The bidirectional algorithm needs the whole of a line.
    const texts = isRightToLeft(line) ? [line] : line.match(PIECE) ?? [];
    for (const text of texts.filter((text) => /[^\s\d:]/.test(text) && !this.#kept.has(text))) {
      const [top, bottom] = this.#rowsOf(text), [oldTop, oldBottom] = this.#rows;
      if (top < oldTop || bottom > oldBottom || this.#kept.size > MAX_KEPT) this.#kept.clear();
      this.#rows = [Math.min(top, oldTop), Math.max(bottom, oldBottom)];
    }
    return texts.map((text) => {
      if (!this.#kept.has(text)) this.#kept.set(text, this.#setPiece(text));
      return this.#kept.get(text)!;
    });
  }

  #setPiece(text: string): Artwork {
    const type = this.#type, size = largestSize([text], type), set = type.set(text, size, WHITE);
    const advance = type.widthOf(text) * size,
      width = /^[\d\u2007]$/.test(text) ? this.#cell * size : advance;
    // A colon is made to sit among small letters, and is raised to the middle of the digits.
    const drop = text === ":"
      ? set.top + set.height / 2 - size * (this.#figures[0] + this.#figures[1]) / 2
      : 0;
    const left = Math.round((advance - width) / 2) - set.left,
      top = Math.floor(this.#rows[0] * size + drop) - set.top;
    const height = Math.ceil((this.#rows[1] - this.#rows[0]) * size) + 2;
    return {
      picture: crop(set, [left, top, left + Math.max(Math.round(width), 1), top + height]),
      isColored: set.isColored,
    };
  }

  #rowsOf(text: string): [top: number, bottom: number] {
    const size = MAX_SIZE / 7, { top, height } = this.#type.set(text, size, WHITE);
    return [top / size, (top + height) / size];
  }
}
