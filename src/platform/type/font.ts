/** Apple's emoji font is 190 MB. */
export const MAX_FONT_BYTES = 256 * 2 ** 20;
export const FONT_FILE = /\.(ttf|otf|ttc|otc)$/i;

export interface Font {
  readonly family: string;
  /** The font's index in a collection file. */
  readonly index: number;
  readonly isColored: boolean;
  readonly isVariable: boolean;
  read(): Uint8Array;
  has(character: string): boolean;
}

/**
 * Makes a `has` function from ranges of code points in hex, such as `20-7e a0`, with any
 * separators.
 */
export function coverageOf(ranges: string): Font["has"] {
  let pairs: number[][] | undefined;
  return (character) => {
    const code = character.codePointAt(0)!;
    pairs ??= Array.from(
      ranges.matchAll(/([\da-f]+)(?:-([\da-f]+))?/gi),
      ([, low, high = low]) => [low, high].map((hex) => parseInt(hex, 16)),
    );
    return pairs.some(([low, high]) => code >= low && code <= high);
  };
}

/** The result of looking up a font family. */
export interface Matches {
  /**
   * Whether the first font is of the family, or is the system's configured substitute for the
   * family.
   */
  readonly isThere: boolean;
  /** The fonts to try for each character, best first. */
  readonly fonts: readonly Font[];
}
