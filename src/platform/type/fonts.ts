import type { FontChoice } from "../../image/typesetter.ts";
import { bundledFonts } from "./bundled_fonts.ts";
import type { Font, Matches } from "./font.ts";
import { askFontconfig } from "./fontconfig.ts";

const GENERIC = /^((ui-)?(serif|sans-serif|monospace)|cursive|fantasy|system-ui)$/i;
/** The most families and styles that the system is asked about for one file. */
const MAX_QUESTIONS = 64;

/** Finds fonts among the system's and, where it has none that will do, our own. */
export class FontFinder {
  readonly #answers = new Map<string, Promise<Matches>>();

  /** Those to try for each character, the best first, and the first of the choices that is there. */
  async find(choices: readonly FontChoice[]): Promise<{ fonts: Font[]; found: FontChoice | null }> {
    for (const choice of choices) {
      const { isThere, fonts } = await this.#ask(choice);
      if (isThere) return { fonts: [...fonts, ...bundledFonts(choice.weight)], found: choice };
    }
    const last = choices.at(-1)!, own = bundledFonts(last.weight);
    const isOurs = ({ family }: FontChoice): boolean =>
      GENERIC.test(family) || family.toLowerCase() === own[0].family.toLowerCase();
    return {
      fonts: [...own, ...(await this.#ask(last)).fonts],
      found: choices.find(isOurs) ?? null,
    };
  }

  #ask(choice: FontChoice): Promise<Matches> {
    const key = JSON.stringify(choice), answers = this.#answers;
    if (!answers.has(key) && answers.size < MAX_QUESTIONS) answers.set(key, askSystem(choice));
    return answers.get(key) ?? Promise.resolve({ isThere: false, fonts: [] });
  }
}

async function askSystem(choice: FontChoice): Promise<Matches> {
  return await askFontconfig(choice, GENERIC.test(choice.family)) ??
    (await import("./font_folders.ts")).searchFolders(choice);
}
