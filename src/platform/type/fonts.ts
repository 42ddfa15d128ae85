import type { FontChoice } from "../../image/typesetter.ts";
import { bundledFonts } from "./bundled_fonts.ts";
import type { Font, Matches } from "./font.ts";
import { askFontconfig } from "./fontconfig.ts";

const GENERIC = /^((ui-)?(serif|sans-serif|monospace)|cursive|fantasy|system-ui)$/i;
/** The most font lookups, each of a family and a style, that one file can cause. */
const MAX_LOOKUPS = 64;

/** Finds fonts among the system's, and falls back on the bundled fonts. */
export class FontFinder {
  readonly #answers = new Map<string, Promise<Matches>>();

  /**
   * Returns the fonts to try for each character, best first, and the first choice that is
   * available.
   */
  async find(choices: readonly FontChoice[]): Promise<{ fonts: Font[]; found: FontChoice | null }> {
    for (const choice of choices) {
      const { isThere, fonts } = await this.#ask(choice);
      if (isThere) return { fonts: [...fonts, ...bundledFonts(choice.weight)], found: choice };
    }
    const last = choices.at(-1)!;
    const own = bundledFonts(last.weight);
    const isOurs = ({ family }: FontChoice): boolean =>
      GENERIC.test(family) || family.toLowerCase() === own[0].family.toLowerCase();
    return {
      fonts: [...own, ...(await this.#ask(last)).fonts],
      found: choices.find(isOurs) ?? null,
    };
  }

  #ask(choice: FontChoice): Promise<Matches> {
    const key = JSON.stringify(choice);
    const answers = this.#answers;
    if (!answers.has(key) && answers.size < MAX_LOOKUPS) answers.set(key, askSystem(choice));
    return answers.get(key) ?? Promise.resolve({ isThere: false, fonts: [] });
  }
}

async function askSystem(choice: FontChoice): Promise<Matches> {
  return await askFontconfig(choice, GENERIC.test(choice.family)) ??
    (await import("./font_folders.ts")).searchFolders(choice);
}
