import { quote } from "../../errors.ts";
import { coverageOf, type Font } from "./font.ts";
import { readLimited } from "./files.ts";

const MAX_FONT_BYTES = 64 * 2 ** 20;
const GENERIC = /^((ui-)?(serif|sans-serif|monospace)|cursive|fantasy|system-ui)$/i;
/** The most families and styles that fontconfig is asked about for one file. */
const MAX_QUESTIONS = 64;
const MAX_NAMED = 6;

export interface FontStyle {
  readonly isBold: boolean;
  readonly isItalic: boolean;
}

/** Finds fonts through fontconfig and, where that has none or is not there, among our own. */
export class FontFinder {
  readonly #answers = new Map<string, Font[]>();
  readonly #byFile = new Map<string, Font>();

  /** Those to try for each character, the best first, and the first family if it is `absent`. */
  async find(
    families: readonly string[],
    style: FontStyle,
  ): Promise<{ fonts: Font[]; absent: string | null }> {
    const own = (await import("./bundled_fonts.ts")).bundledFonts(style.isBold);
    const usual = await this.#ask("no such family", style), [first] = families;
    for (const family of families) {
      const fonts = await this.#ask(family.replace(/^ui-|^system-ui$/, ""), style),
        found = fonts[0]?.family;
      // Fontconfig always answers. Any answer but its last resort is the font, or a known twin.
      const isThere = GENERIC.test(family) || found?.toLowerCase() === family.toLowerCase() ||
        found !== usual[0]?.family;
      if (found && isThere) {
        return { fonts: [...fonts, ...own], absent: family === first ? null : first };
      }
    }
    return {
      fonts: [...own, ...usual],
      absent: GENERIC.test(first) || first === own[0].family ? null : first,
    };
  }

  async #ask(family: string, { isBold, isItalic }: FontStyle): Promise<Font[]> {
    const name = family.replaceAll(/[\\:,-]/g, "\\$&").replaceAll("\0", "");
    const pattern = `${name}:weight=${isBold ? 200 : 80}:slant=${isItalic ? 100 : 0}`;
    if (!this.#answers.has(pattern) && this.#answers.size < MAX_QUESTIONS) {
      const rows = (await askFontconfig(pattern)).split("\n").map((line) => line.split("\t"));
      const drawable = rows.filter(([file, , isColored]) =>
        /\.(ttf|otf|ttc|otc|woff2)$/i.test(file) && isColored !== "True"
      );
      this.#answers.set(
        pattern,
        drawable.map(([file, family, , ranges]) => this.#fontOf(file, family, ranges)),
      );
    }
    return this.#answers.get(pattern) ?? [];
  }

  #fontOf(source: string, family: string, ranges: string): Font {
    if (!this.#byFile.has(source)) {
      this.#byFile.set(source, { family, source, has: coverageOf(ranges) });
    }
    return this.#byFile.get(source)!;
  }
}

async function askFontconfig(pattern: string): Promise<string> {
  const args = [
    "--sort",
    "--format",
    "%{file}\t%{family[0]}\t%{color}\t%{charset}\n",
    "--",
    pattern,
  ];
  try {
    return new TextDecoder().decode(
      (await new Deno.Command("fc-match", { args, stderr: "null" }).output()).stdout,
    );
  } catch {
    return "";
  }
}

export function bytesOf({ source }: Font): Uint8Array {
  return typeof source === "string" ? readLimited(source, MAX_FONT_BYTES) : source;
}

export function nameCharacters(characters: readonly string[]): string {
  const each = [...new Set(characters)];
  return quote(each.slice(0, MAX_NAMED).join("")) + (each.length > MAX_NAMED ? " and more" : "");
}
