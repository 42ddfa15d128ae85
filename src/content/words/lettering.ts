import { nameCharacters, type Warn } from "../../errors.ts";
import type { Placed } from "../../image/collage.ts";
import { MAX_PICTURE_SIDE, shrink, trim } from "../../image/picture.ts";
import { WHITE } from "../../image/pixel.ts";
import type { Typesetter } from "../../image/typesetter.ts";
import type { Logo } from "../../logo/logo.ts";
import { logoOfPicture } from "../../logo/picture_logo.ts";
import type { Options } from "../../options/table.ts";
import type { Artwork } from "../artwork.ts";
import { largestSize, setBlock } from "./block.ts";
import { PieceSetter } from "./pieces.ts";
import { wrap, wrapWithin } from "./wrap.ts";

/** Words that were last asked for are kept, so that a scene can go on with the very same. */
const MAX_KEPT = 4;
/** A caption shrinks to this share of its size before it takes another line. */
const LEAST_SHARE = 0.75;

/** All that is written in one font: a sign's words, its clock and its caption. */
export class Lettering {
  readonly #type: Typesetter;
  readonly #warn: Warn;
  readonly #words = new Map<string, Logo>();
  #pieces: PieceSetter | undefined;

  constructor(type: Typesetter, warn: Warn) {
    this.#type = type;
    this.#warn = warn;
  }

  /** The `text`, for a screen this many times as wide as high. */
  words({ text, depth, foreground }: Options, aspect: number): Logo {
    const type = this.#type, kept = this.#words, lines = wrap(text!, aspect, type);
    // What has emoji in it is drawn as it is, so its letters cannot take a colour later.
    const colored = type.set(text!, 4, WHITE).isColored, color = colored ? foreground : WHITE;
    const key = JSON.stringify([lines, depth, color]);
    let logo = kept.get(key);
    if (!logo) {
      this.#check(text!);
      const picture = trim(setBlock(lines, largestSize(lines, type), color, type));
      logo = {
        ...logoOfPicture(
          shrink(picture ?? { width: 1, height: 1, pixels: Int32Array.of(-1) }, MAX_PICTURE_SIDE),
          depth,
        ),
        colored,
      };
    }
    kept.delete(key);
    kept.set(key, logo);
    if (kept.size > MAX_KEPT) kept.delete(kept.keys().next().value!);
    return logo;
  }

  /** A line that keeps changing, in pieces. One that has not changed is the same object. */
  pieces(line: string): Artwork[] {
    return (this.#pieces ??= new PieceSetter(this.#type)).set(line);
  }

  /** Small print that fits a width. Sizes are in pixels. */
  caption(text: string, size: number, width: number, color: number): Placed {
    const type = this.#type, lines = wrapWithin(text, width / (LEAST_SHARE * size), type);
    this.#check(text);
    return setBlock(
      lines,
      Math.min(size, width / Math.max(...lines.map((line) => type.widthOf(line)))),
      color,
      type,
    );
  }

  #check(text: string): void {
    const lacks = this.#type.lacks(text);
    if (lacks.length > 0) {
      this.#warn(`no installed font can draw ${nameCharacters(lacks)}: add one that can`);
    }
  }
}
