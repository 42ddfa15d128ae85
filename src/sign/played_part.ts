import { InputError } from "../errors.ts";
import type { Layer } from "../options/argv.ts";
import { lineageOf, type Sheet } from "../options/sections.ts";
import { Settings } from "../options/settings.ts";
import type { Options } from "../options/table.ts";
import { hasReadout, logoPathOf } from "../options/traits.ts";

/** These mean one thing for the run and another in a section, so neither overrides the other. */
const NEVER_OVERRIDDEN = ["preset", "cycle", "duration", "seed"];

/** The options that the maker of a sign has given. */
export interface SignOptions {
  /** What the sign's configuration file says. */
  readonly sheet: Sheet;
  /** What was chosen on the page. It overrides the file. */
  readonly flags: Layer;
}

/** Options that play the same slides as the maker's, and say nothing else. */
export interface PlayedPart {
  readonly flags: Layer;
  /** The lines above the first section. */
  readonly shared: Layer;
  /** In the order of play. `title` is the maker's name for the section, for messages only. */
  readonly sections: readonly { name: string; title: string; layer: Layer }[];
  /** The resolved options of each slide. */
  readonly slides: readonly Options[];
}

/**
 * Drops the sections that are not played and the values that are always overridden, and numbers
 * the remaining sections. A slide that is only there to show a logo in `lostLogos` is dropped too.
 */
export function playedPart(
  { sheet, flags }: SignOptions,
  lostLogos: ReadonlySet<string> = new Set(),
): PlayedPart {
  const settings = new Settings([sheet, flags]);
  const optionsOf = (name: string | null): Options => settings.entryFor(name).options;
  const names = (settings.presets.length > 0 ? settings.presets : [null])
    .filter((name) => hasSomethingToShow(optionsOf(name), lostLogos));
  if (names.length === 0) throw new InputError("the sign has nothing left to show");

  const sections = [...new Set(names)]
    .flatMap((name) => settings.sections.get(name ?? "") ?? [])
    .map((section, index) => {
      // A section that is only inherited from is merged into the sections that are played.
      const [preset, lineage] = lineageOf(section, settings.sections);
      const { preset: _, ...merged }: Layer = Object.assign({}, ...lineage.map((s) => s.layer));
      const layer = notOverridden({ ...preset && { preset }, ...merged }, [flags]);
      return { name: `slide-${index + 1}`, title: section.name, layer };
    });
  const preset = names
    .map((name) => sections.find(({ title }) => title === name)?.name ?? name).join();

  const cyclesBuiltIns = !settings.isList && settings.options.cycle !== null;
  const playsBuiltIns = cyclesBuiltIns || names.some((name) => !settings.sections.has(name ?? ""));
  const { sections: _sections, playsSections: _plays, preset: sheetPreset, ...lines } = sheet;
  let shared = notOverridden(lines, [flags]);
  if (!playsBuiltIns) shared = notOverridden(shared, sections.map(({ layer }) => layer));
  if (sheetPreset && !flags.preset) shared = { ...shared, preset };

  return {
    flags: flags.preset ? { ...flags, preset } : flags,
    shared,
    sections,
    slides: [...names, ...cyclesBuiltIns ? ["gather"] : []].map(optionsOf),
  };
}

function hasSomethingToShow(options: Options, lostLogos: ReadonlySet<string>): boolean {
  return !lostLogos.has(logoPathOf(options) ?? "") || options.text !== null || hasReadout(options);
}

/** The values of `layer`, without those that every one of `overriders` replaces. */
function notOverridden(layer: Layer, overriders: readonly Layer[]): Layer {
  const isKept = ([name]: [string, unknown]): boolean =>
    NEVER_OVERRIDDEN.includes(name) || !overriders.every((other) => name in other);
  return Object.fromEntries(Object.entries(layer).filter(isKept));
}
