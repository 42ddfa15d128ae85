// What a scene shows of the logos and words that it has been given.
import type { Entry } from "../options/settings.ts";
import type { Options } from "../options/table.ts";
import { gathers, hasReadout, isFolder, logoPathOf, wantsLogo } from "../options/traits.ts";
import type { Library, Need } from "./library.ts";

/** One of the user's logos, their words, or for want of those our own mark. */
export type Subject = "logo" | "words" | "sample";

type Catalogue = Pick<Library, "pathsOf">;

/** Dust shows each in turn. Balls show the logos in turn, or else the words. */
export function subjectsOf(options: Options, library: Catalogue): Subject[] {
  if (!wantsLogo(options) || (options.mode !== "balls" && !gathers(options))) return [];
  const showsWords = gathers(options) || options.preset === "logo" || options.preset === null;
  const logos = library.pathsOf(options).map((): Subject => "logo");
  if (showsWords && options.text !== null && (gathers(options) || logos.length === 0)) {
    return [...logos, "words"];
  }
  return logos.length > 0 || !showsWords || hasReadout(options) || logoPathOf(options)
    ? logos
    : ["sample"];
}

/** The subject of some round, and the logo for that. Words keep the colours of the logo before them. */
export function needOf(
  { options }: Entry,
  round: number,
  library: Catalogue,
): Need & { readonly subject: Subject | null } {
  const subjects = subjectsOf(options, library),
    paths = library.pathsOf(options),
    at = round % (subjects.length || 1);
  return {
    options,
    subject: subjects[at] ?? null,
    path: paths[Math.min(at, paths.length - 1)] ?? null,
  };
}

/** Whether it is there to show a logo, and has none that can be read. */
export function lacksLogo({ options }: Entry, library: Catalogue): boolean {
  return (options.preset === "logo" || gathers(options)) && !hasReadout(options) &&
    subjectsOf(options, library).length === 0;
}

/** Whether each of its subjects gets a whole turn, and not a share of one. */
export function takesTurns({ section, options }: Entry): boolean {
  return section !== undefined && isFolder(logoPathOf(options));
}
