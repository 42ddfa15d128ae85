// @ts-types="./bidi_js.d.ts"
import bidiFactory from "bidi-js";

const bidi = bidiFactory();
/** Text in these characters never runs from the right, and can skip the library's slow start. */
const ONE_WAY = /^[\0-\u058f\u200e]*$/;

/** The library looks at halves of a surrogate pair, so each pair is swapped for two of its class. */
const STAND_INS: [RegExp, string][] = [
  [/[\p{Mn}\p{Cf}]/u, "\u0300"],
  [/[\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u, "\u05d0"],
  [/[\p{L}\p{Mc}\p{RI}]/u, "a"],
  [/./u, "!"],
];

function analyse(text: string): ReturnType<typeof bidi.getEmbeddingLevels> {
  return bidi.getEmbeddingLevels(
    text.replaceAll(
      /[^\0-\uffff]/gu,
      (pair) => STAND_INS.find(([kind]) => kind.test(pair))![1].repeat(2),
    ),
  );
}

/** The level of each code unit, by Unicode's bidirectional algorithm. Odd ones run right to left. */
export function levelsOf(line: string): Uint8Array {
  return ONE_WAY.test(line) ? new Uint8Array(line.length) : analyse(line).levels;
}

export function isRightToLeft(paragraph: string): boolean {
  return !ONE_WAY.test(paragraph) && analyse(paragraph).paragraphs[0]?.level === 1;
}

/** A line with an invisible mark in front, which tells a typesetter its paragraph's direction. */
export function withDirection(line: string, runsFromRight: boolean): string {
  return (runsFromRight ? "\u200f" : "\u200e") + line;
}

/** Runs in the order of reading, put in their order from the left. */
export function inVisualOrder<Run extends { readonly level: number }>(
  runs: readonly Run[],
  level = 1,
): Run[] {
  const order: Run[] = [];
  for (let start = 0, end; start < runs.length; start = end) {
    const isDeeper = runs[start].level >= level;
    for (end = start + 1; end < runs.length && runs[end].level >= level === isDeeper;) end++;
    const part = runs.slice(start, end);
    order.push(...isDeeper ? inVisualOrder(part, level + 1).reverse() : part);
  }
  return order;
}
