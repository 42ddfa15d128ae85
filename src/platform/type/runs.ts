import { inVisualOrder, levelsOf } from "../../content/words/bidi.ts";
import { graphemesOf } from "../../content/words/wrap.ts";
import type { Font } from "./font.ts";

/** These characters are invisible, so a font need not have them. */
const UNSEEN = /\p{Default_Ignorable_Code_Point}/u;
const EMOJI = /^(?!.\ufe0e)(\p{Emoji_Presentation}|\p{Emoji}(\ufe0f|\p{Emoji_Modifier}|\u20e3))/u;
/** Characters that take the script of their neighbours. */
const NEUTRAL = /^[\p{sc=Common}\p{sc=Inherited}]/u;
/**
 * The scripts that HarfBuzz shapes in their own ways. All other scripts can share a run within a
 * font.
 */
const SCRIPTS =
  ("Arab Hebr Syrc Thaa Nkoo Deva Beng Guru Gujr Orya Taml Telu Knda Mlym Sinh Thai Laoo " +
    "Tibt Mymr Khmr Mong Hang Ethi Grek Cyrl Latn").split(" ").map((script) =>
      new RegExp(`^\\p{sc=${script}}`, "u")
    );

/**
 * A part of a line that has one font, one script and one direction. Offsets are in UTF-16 code
 * units.
 */
export interface Run {
  readonly font: Font;
  readonly level: number;
  readonly start: number;
  end: number;
}

/** Splits a line into runs, in visual order from the left. */
export function runsOf(line: string, fonts: readonly Font[]): Run[] {
  const levels = levelsOf(line);
  const runs: Run[] = [];
  // A closing bracket uses the same font as its opening bracket.
  const openers: Font[] = [];
  let start = 0;
  for (const texts of byScript(line)) {
    // Prefer a font that has all the letters, so that the words match and get that script's
    // punctuation.
    const letters = texts.filter((text) => !NEUTRAL.test(text)).join("");
    const whole = fonts.find((font) => !font.isColored && covers(font, letters)) ?? fonts[0];
    const first = runs.length;
    for (const text of texts) {
      const preferred = /\p{Pe}/u.test(text) && openers.pop() || whole;
      const font = fontFor(text, [preferred, ...fonts]) ?? whole;
      const level = levels[start];
      const last = runs.at(-1);
      if (/\p{Ps}/u.test(text)) openers.push(font);
      if (runs.length > first && last?.font === font && last.level === level) {
        last.end += text.length;
      } else runs.push({ font, level, start, end: start + text.length });
      start += text.length;
    }
  }
  return inVisualOrder(runs);
}

/** The first font that has a whole grapheme cluster. For an emoji, colour fonts are tried first. */
export function fontFor(cluster: string, fonts: readonly Font[]): Font | undefined {
  const isEmoji = EMOJI.test(cluster);
  return fonts.find((font) => font.isColored === isEmoji && covers(font, cluster)) ??
    fonts.find((font) => covers(font, cluster));
}

function covers(font: Font, text: string): boolean {
  return [...text].every((character) => UNSEEN.test(character) || font.has(character));
}

function byScript(line: string): string[][] {
  const groups: string[][] = [[]];
  let present: number | null = null;
  for (const text of graphemesOf(line)) {
    const script: number | null = NEUTRAL.test(text)
      ? present
      : SCRIPTS.findIndex((script) => script.test(text));
    if (present !== null && script !== present) groups.push([]);
    groups.at(-1)!.push(text);
    present = script;
  }
  return groups;
}
