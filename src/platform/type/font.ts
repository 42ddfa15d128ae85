/** Apple's emoji take 190 MB. */
export const MAX_FONT_BYTES = 256 * 2 ** 20;
export const FONT_FILE = /\.(ttf|otf|ttc|otc)$/i;

export interface Font {
  readonly family: string;
  /** Its place in a file that holds several. */
  readonly index: number;
  readonly isColored: boolean;
  readonly isVariable: boolean;
  read(): Uint8Array;
  has(character: string): boolean;
}

/** `ranges` are in hex, such as `20-7e a0`, with anything else between them. */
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

/** What there is for a family. */
export interface Matches {
  /** Whether the first is of that family, or stands for it by the system's own choice. */
  readonly isThere: boolean;
  /** Those to try for each character, the best first. */
  readonly fonts: readonly Font[];
}
