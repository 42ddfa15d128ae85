import { InputError } from "../errors.ts";

import { type Layer, parseCommandLine } from "./argv.ts";
import { checkTogether, USES } from "./conflicts.ts";
import { checkPresets, isBuiltIn, type PresetName, PRESETS } from "./presets.ts";
import { lineageOf, type Section, type Sheet } from "./sections.ts";
import { GROUPS, OPTION_NAMES, type OptionName, type Options, ROWS } from "./table.ts";
import { gathers, hasReadout, isFolder, wantsLogo } from "./traits.ts";

/** For a clock over a scene that has no dust of its own. */
const CLOCK_DUST = 50_000;
const CYCLE_SECONDS = 60, SECTION_SECONDS = 30;

const DEFAULTS = Object.fromEntries(
  OPTION_NAMES.map((name) => [name, ROWS[name].default]),
) as Options;

/** Any of these says what the scene is to be. */
const SCENE_CHOICES = [
  ...Object.keys({ ...GROUPS.Scene, ...GROUPS.Motion }).filter((name) =>
    !/^(seed|delay|speed|shuffle)$/.test(name)
  ),
  ...["segments", "trail", "glow", "model", "image"],
];

/** One preset or section, or a scene with no name, with all that the user's sources add to it. */
export interface Entry {
  readonly name: string | null;
  /** Their `preset` is the built-in one that it starts from, if any. */
  readonly options: Options;
  /** For a section, the seconds of its turn, and any seed of its own. */
  readonly section?: { readonly seconds: number; readonly seed: number | null };
  /** Whether the user, and not a preset, has set an option. */
  has(name: OptionName): boolean;
}

/** Options from several sources, each overriding those before it. */
export class Settings {
  /** Those of the first scene. */
  readonly options: Options;
  /** The presets and sections that were named, or that a file plays. */
  readonly presets: readonly string[];
  /** Whether only those are to be shown. If not, a cycle goes on through the built-in presets. */
  readonly isList: boolean;
  readonly sections: ReadonlyMap<string, Section>;
  readonly #sheets: readonly Sheet[];
  readonly #layers: readonly Layer[];
  readonly #entries = new Map<string | null, Entry>();

  constructor(sheets: readonly Sheet[]) {
    const layers = withOneUse(sheets.map(({ sections: _, playsSections: __, ...layer }) => layer));
    const given: Layer = Object.assign({}, ...layers), played = sectionsPlayed(sheets);
    this.sections = new Map(
      sheets.flatMap(({ sections = [] }) => sections.map((each) => [each.name, each])),
    );
    this.#sheets = sheets;
    this.#layers = [defaultsOfUse(played ? { ...given, preset: played.join() } : given), ...layers];
    const asked = this.#layers.findLast((layer) => layer.preset)?.preset;
    checkPresets(asked, [...this.sections.keys()], "--preset");
    this.presets = played ?? asked?.split(",") ?? [];
    this.isList = played !== null || this.presets.length > 1;
    for (const name of this.sections.keys()) this.entryFor(name);
    this.options = this.entryFor(this.presets[0] ?? null).options;
  }

  /** These settings with one more source over them. */
  with(layer: Layer): Settings {
    return new Settings([...this.#sheets, layer]);
  }

  /** These settings with a logo that has just been dropped on them, in a scene that shows it. */
  withLogo(logo: string): Settings {
    const { options } = this,
      showsOne = wantsLogo(options) && (options.mode === "balls" || gathers(options)) &&
        !options.cycle && !hasReadout(options) && !isFolder(logo);
    const scene: Layer = showsOne ? {} : {
      ...isFolder(logo) ? { preset: "gather" } : { preset: "logo", mode: "balls" },
      cycle: null,
      clock: false,
      countdown: null,
    };
    return this.with({ ...scene, logo, model: null, image: null });
  }

  /** These settings with nothing said of the scene, so that a preset is shown as it was tuned. */
  withoutScene(): Settings {
    const isKept = ([name]: [string, unknown]): boolean =>
      !SCENE_CHOICES.includes(name) || /^(model|image)$/.test(name);
    return new Settings(
      this.#sheets.map((sheet) => Object.fromEntries(Object.entries(sheet).filter(isKept))),
    );
  }

  /** Whether any source sets an option, above its sections. */
  has(name: OptionName): boolean {
    return this.#layers.some((layer) => name in layer);
  }

  /**
   * Some preset in place of the chosen one. It lies just under the source that asks for it:
   * `--preset` beats a resource, and loses to another flag.
   */
  entryFor(name: string | null): Entry {
    if (!this.#entries.has(name)) {
      const layers = this.#layers,
        asker = Math.max(layers.findLastIndex((layer) => layer.preset || layer.cycle), 0);
      this.#entries.set(
        name,
        name === null || isBuiltIn(name)
          ? {
            name,
            options: resolve(layers.slice(0, asker), name, layers.slice(asker)),
            has: (option) => this.has(option),
          }
          : this.#entryOfSection(this.sections.get(name)!, asker),
      );
    }
    return this.#entries.get(name)!;
  }

  /** The lines above a file's sections go with each, between that and the preset that it starts from. */
  #entryOfSection(section: Section, asker: number): Entry {
    const layers = this.#layers, [root, lineage] = lineageOf(section, this.sections);
    const home = 1 + this.#sheets.findIndex(({ sections }) => sections?.includes(section)),
      split = Math.max(asker, home + 1);
    const { duration, cycle, ...own }: Layer = Object.assign(
      {},
      ...lineage.map(({ layer }) => layer),
    );
    const { preset: _, ...inherited } = own,
      above = [layers[home], inherited, ...layers.slice(split)];
    // An amount of dust chooses no scene here, or one line for all would turn every section into balls.
    const { preset: __, dust: ___, cycle: usual, ...given }: Layer = Object.assign(
      {},
      ...layers.slice(1, split),
      ...above,
    );
    const preset = root ?? usualScene({ ...given, saver: false, shuffle: false }).preset ?? null;
    try {
      return {
        name: section.name,
        options: resolve(layers.slice(0, split), isBuiltIn(preset) ? preset : null, above),
        section: { seconds: duration ?? cycle ?? usual ?? SECTION_SECONDS, seed: own.seed ?? null },
        has: (option) => option in inherited || this.has(option),
      };
    } catch (error) {
      throw new InputError(`${section.place}: ${(error as Error).message}`);
    }
  }
}

export function choosesScene(given: Layer): boolean {
  return SCENE_CHOICES.some((name) => name in given);
}

/** A source that asks for a saver, a wallpaper or a kiosk overrules another use asked for beneath it. */
function withOneUse(layers: readonly Layer[]): Layer[] {
  const top = layers.findLastIndex((layer) => USES.some((use) => layer[use]));
  return layers.map((layer, i) =>
    i >= top ? layer : Object.fromEntries(
      Object.entries(layer).filter(([name]) => !USES.some((use) => use === name)),
    )
  );
}

/** The names of a file's sections, unless they wait to be named or a scene is chosen over them. */
function sectionsPlayed(sheets: readonly Sheet[]): string[] | null {
  const at = sheets.findLastIndex(({ sections, playsSections }) => sections && playsSections);
  const isChosen = at < 0 || sheets[at].preset ||
    sheets.slice(at + 1).some(({ cycle: _, ...rest }) => choosesScene(rest));
  return isChosen ? null : sheets[at].sections!.map(({ name }) => name);
}

function resolve(
  below: readonly Layer[],
  preset: PresetName | null,
  above: readonly Layer[],
): Options {
  const given: Layer = Object.assign({}, ...below, preset && presetLayer(preset), ...above, {
    preset,
  });
  const textColor = needsBlackText(given.background ?? DEFAULTS.background) ? 0x000000 : 0xffffff;
  const options = { ...DEFAULTS, foreground: textColor, "mouse-foreground": textColor, ...given };
  if (hasReadout(options)) options.dust ||= CLOCK_DUST;
  checkTogether(options);
  return options;
}

/** What a saver, a wallpaper and a logo do unless told otherwise. */
function defaultsOfUse(given: Layer): Layer {
  const { saver, wallpaper, root } = given;
  return {
    ...usualScene(given),
    ...(given.preset?.includes(",") || (given.shuffle && !hasReadout(given))) &&
      { cycle: CYCLE_SECONDS },
    ...(saver || wallpaper) && { monitor: "all" },
    ...(saver || wallpaper || root || given["window-id"]) && { battery: "slow" },
    ...wallpaper && { "max-fps": 25 },
  };
}

function usualScene(given: Layer): Layer {
  const { text, logo, saver, wallpaper, shuffle } = given, { dust: _, ...others } = given;
  // A clock has dust in any case, so saying how much chooses no other scene.
  if (choosesScene(hasReadout(given) ? others : given)) return {};
  if (text || hasReadout(given)) return { preset: "gather" };
  if (saver || shuffle) return { cycle: CYCLE_SECONDS };
  if (logo) return { preset: isFolder(logo) ? "gather" : "logo" };
  return wallpaper ? { preset: "silk", delay: 20_000 } : {};
}

const presetLayers: Partial<Record<PresetName, Layer>> = {};

function presetLayer(name: PresetName): Layer {
  return presetLayers[name] ??= parseCommandLine(PRESETS[name].flags.split(" ")).flags;
}

/** By luma, and later than `isPale`: mid-tones have white text, and resource files count on it. */
function needsBlackText(color: number): boolean {
  return 0.3 * (color >> 16) + 0.59 * (color >> 8 & 255) + 0.11 * (color & 255) > 160;
}
