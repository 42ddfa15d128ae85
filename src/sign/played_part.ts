import { InputError } from "../errors.ts";
import type { Layer } from "../options/argv.ts";
import { inheritedOptions, NEVER_OVERRIDDEN, type Source } from "../options/sections.ts";
import type { Slide } from "../options/slide.ts";
import { buildSlideshow } from "../options/slideshow.ts";

/** Options that play the same slides as the maker's, and say nothing else. */
export interface PlayedPart {
  /** The lines above the first section. */
  readonly shared: Layer;
  /** In the order of play. `title` is the maker's name for the section, for messages only. */
  readonly sections: readonly { name: string; title: string; layer: Layer }[];
  /** A folder of logos counts as one slide here. */
  readonly slides: readonly Slide[];
}

/**
 * Drops the sections that are not played and the values that are always overridden, and numbers
 * the remaining sections. A slide that is only there to show a logo in `lostLogos` is dropped too.
 */
export function playedPart(
  config: Source,
  keepsSectionNames: boolean,
  lostLogos: ReadonlySet<string> = new Set(),
): PlayedPart {
  const logos = {
    filesAt: (path: string) => lostLogos.has(path) ? [] : [path],
    isCode: () => false,
  };
  const slides = buildSlideshow([config], logos).slides.filter(({ isEmpty }) => !isEmpty);
  if (slides.length === 0) throw new InputError("the sign has nothing left to show");

  const all = new Map(config.sections?.map((section) => [section.name, section]));
  const names = slides.map(({ name }) => name ?? "");
  const sections = [...new Set(names)].flatMap((name) => all.get(name) ?? []).map(
    (section, index) => {
      // A section that is only inherited from is merged into the sections that are played.
      const { preset, ...merged } = inheritedOptions(section, all);
      const layer = { ...preset && { preset }, ...merged };
      const name = keepsSectionNames ? section.name : `slide-${index + 1}`;
      return { name, title: section.name, layer };
    },
  );
  const preset = names.map((name) => sections.find(({ title }) => title === name)?.name ?? name)
    .join();

  const { preset: configPreset, ...lines } = config.options;
  const isAllSections = names.every((name) => all.has(name));
  const shared = isAllSections ? notOverridden(lines, sections.map(({ layer }) => layer)) : lines;
  return { shared: configPreset ? { ...shared, preset } : shared, sections, slides };
}

/** The values of `layer`, without those that every one of `overriders` replaces. */
function notOverridden(layer: Layer, overriders: readonly Layer[]): Layer {
  const isKept = ([name]: [string, unknown]): boolean =>
    NEVER_OVERRIDDEN.includes(name) || !overriders.every((other) => name in other);
  return Object.fromEntries(Object.entries(layer).filter(isKept));
}
