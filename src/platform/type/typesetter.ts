import { InputError, quote, type Warn } from "../../errors.ts";
import { choicesOf, type Typesetter } from "../../image/typesetter.ts";
import { graphemesOf } from "../../content/words/wrap.ts";
import { getOrInsert } from "../../get_or_insert.ts";
import { collage } from "../../image/collage.ts";
import { isFontFile } from "../../options/traits.ts";
import type { Font } from "./font.ts";
import { FontFinder } from "./fonts.ts";
import { fontFor, runsOf } from "./runs.ts";
import type { Shaped, Typeface } from "./typeface.ts";

/** Sets type with HarfBuzz, in an installed font or a font's file. Other fonts fill in missing characters. */
export async function openTypesetter(
  name: string | null,
  weight: "bold" | "regular",
  warn: Warn,
): Promise<Typesetter> {
  const own = isFontFile(name) ? await (await import("./font_file.ts")).readFontFile(name!) : null;
  const choices = choicesOf(own || !name ? "sans-serif" : name, weight);
  const [{ fonts, found }, { Typeface }] = await Promise.all([
    new FontFinder().find(choices),
    import("./typeface.ts"),
  ]);
  if (!found) warn(`no font called ${quote(name!)} is installed, so ${fonts[0].family} stands in`);
  if (own) fonts.unshift(own);
  const loaded = new Map<Font, Typeface>();

  /** A font may have been removed since it was found, or be past the limit. Such a font is dropped. */
  const load = (font: Font): Typeface | undefined => {
    try {
      return getOrInsert(loaded, font, () => new Typeface(font, found ?? choices.at(-1)!));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      warn(error.message);
      fonts.splice(fonts.indexOf(font), 1);
    }
  };
  const shape = (line: string): (Shaped & { typeface: Typeface })[] => {
    const shaped = [];
    for (const run of runsOf(line, fonts)) {
      const typeface = load(run.font);
      if (!typeface) return shape(line);
      shaped.push({ ...typeface.shape(line, run), typeface });
    }
    return shaped;
  };

  return {
    widthOf: (line) => shape(line).reduce((sum, { width }) => sum + width, 0),
    set(line, size, color) {
      let pen = 0;
      const runs = shape(line).map((run) =>
        run.typeface.draw(run, (pen += run.width) - run.width, size, color)
      );
      return { ...collage(runs.flat()), isColored: runs.some(({ length }) => length > 1) };
    },
    lacks: (text) =>
      graphemesOf(text).filter((cluster) => cluster.trim() && !fontFor(cluster, fonts)),
  };
}
