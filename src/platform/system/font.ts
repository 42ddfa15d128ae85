export interface Font {
  readonly family: string;
  /** Its file, or its bytes. */
  readonly source: string | Uint8Array;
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
