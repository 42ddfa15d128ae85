import { inVisualOrder, levelsOf } from "../../content/words/bidi.ts";
import { graphemesOf } from "../../content/words/wrap.ts";
import type { Font } from "./font.ts";

/** These have no shape of their own, so no font is the worse for lacking them. */
const UNSEEN = /\p{Default_Ignorable_Code_Point}/u;
const EMOJI = /^(?!.\ufe0e)(\p{Emoji_Presentation}|\p{Emoji}(\ufe0f|\p{Emoji_Modifier}|\u20e3))/u;
/** What takes the script of its neighbours. */
const NEUTRAL = /^[\p{sc=Common}\p{sc=Inherited}]/u;
/** HarfBuzz shapes each of these in its own way. Within one font, the rest can share a run. */
const SCRIPTS =
  ("Arab Hebr Syrc Thaa Nkoo Deva Beng Guru Gujr Orya Taml Telu Knda Mlym Sinh Thai Laoo " +
    "Tibt Mymr Khmr Mong Hang Ethi Grek Cyrl Latn").split(" ").map((script) =>
      new RegExp(`^\\p{sc=${script}}`, "u")
    );

/** A part of a line that has one font, one script and one direction. Places are in code units. */
export interface Run {
  readonly font: Font;
  readonly level: number;
  readonly start: number;
  end: number;
}

/** From the left. */
export function runsOf(line: string, fonts: readonly Font[]): Run[] {
  const levels = levelsOf(line), runs: Run[] = [];
  // A bracket is closed in the font that it was opened in.
  const openers: Font[] = [];
  let start = 0;
  for (const texts of byScript(line)) {
    // One font for all its letters keeps a script's words alike, and gives them its own punctuation.
    const letters = texts.filter((text) => !NEUTRAL.test(text)).join("");
    const whole = fonts.find((font) => !font.isColored && covers(font, letters)) ?? fonts[0],
      first = runs.length;
    for (const text of texts) {
      const preferred = /\p{Pe}/u.test(text) && openers.pop() || whole;
      const font = fontFor(text, [preferred, ...fonts]) ?? whole,
        level = levels[start],
        last = runs.at(-1);
      if (/\p{Ps}/u.test(text)) openers.push(font);
      if (runs.length > first && last?.font === font && last.level === level) {
        last.end += text.length;
      } else runs.push({ font, level, start, end: start + text.length });
      start += text.length;
    }
  }
  return inVisualOrder(runs);
}

/** The first that has all of a letter and its marks. An emoji takes one in colour if there is one. */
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
