import { InputError } from "../errors.ts";
import { MAX_DUST_PAIRS } from "../physics/dust.ts";
import { MAX_PAIRED_BODIES } from "../physics/world.ts";
import { type Layer, parseCommandLine } from "./argv.ts";
import { type PresetName, PRESETS } from "./presets.ts";
import {
  GROUPS,
  LOGO_OPTIONS,
  OPTION_NAMES,
  type OptionName,
  type Options,
  ROWS,
} from "./table.ts";

export const MAX_TRAIL_POINTS = 20_000_000;
const MAX_BALLS = 10_000;
/** For a clock over a scene that has no dust of its own. */
const CLOCK_DUST = 50_000;
const CYCLE_SECONDS = 60;

const DEFAULTS = Object.fromEntries(
  OPTION_NAMES.map((name) => [name, ROWS[name].default]),
) as Options;

/** Any of these says what the scene is to be. */
const SCENE_CHOICES = [
  ...Object.keys({ ...GROUPS.Scene, ...GROUPS.Motion }).filter((name) =>
    !/^(seed|delay|shuffle)$/.test(name)
  ),
  ...["segments", "trail", "glow", "model", "image"],
];

/** Options from several sources, each overriding those before it. */
export class Settings {
  readonly options: Options;
  /** Those that were named. `options` have the first. */
  readonly presets: readonly PresetName[];
  readonly #given: readonly Layer[];
  readonly #layers: readonly Layer[];

  constructor(layers: readonly Layer[]) {
    this.#given = layers;
    this.#layers = [defaultsOfUse(Object.assign({}, ...layers)), ...layers];
    this.presets =
      (this.#layers.findLast((layer) => layer.preset)?.preset?.split(",") ?? []) as PresetName[];
    this.options = this.withPreset(this.presets[0] ?? null);
  }

  /** These settings with a logo that has just been dropped on them, in a scene that shows it. */
  withLogo(logo: string): Settings {
    const { options } = this,
      showsOne = wantsLogo(options) && (options.mode === "balls" || gathers(options)) &&
        !options.cycle && !options.clock;
    const scene: Layer = showsOne
      ? {}
      : { preset: "logo", mode: "balls", cycle: null, clock: false };
    return new Settings([...this.#given, { ...scene, logo, model: null, image: null }]);
  }

  /** These settings with nothing said of the scene, so that a preset is shown as it was tuned. */
  withoutScene(): Settings {
    const isKept = ([name]: [string, unknown]): boolean =>
      !SCENE_CHOICES.includes(name) || /^(model|image)$/.test(name);
    return new Settings(
      this.#given.map((layer) => Object.fromEntries(Object.entries(layer).filter(isKept))),
    );
  }

  /** Whether any source sets an option. */
  has(name: OptionName): boolean {
    return this.#layers.some((layer) => name in layer);
  }

  /**
   * The options with some preset in place of the chosen one. A preset lies just under the source
   * that asks for it: `--preset` beats a resource, and loses to another flag.
   */
  withPreset(chosen: PresetName | null): Options {
    const layers = [...this.#layers];
    if (chosen) {
      const asker = layers.findLastIndex((layer) => layer.preset || layer.cycle);
      layers.splice(Math.max(asker, 0), 0, presetLayer(chosen));
    }
    const given: Layer = Object.assign({}, ...layers, { preset: chosen });
    const textColor = needsBlackText(given.background ?? DEFAULTS.background) ? 0x000000 : 0xffffff;
    const options = { ...DEFAULTS, foreground: textColor, "mouse-foreground": textColor, ...given };
    if (options.clock) options.dust ||= CLOCK_DUST;
    checkTogether(options);
    return options;
  }
}

export function choosesScene(given: Layer): boolean {
  return SCENE_CHOICES.some((name) => name in given);
}

/** What a saver, a wallpaper and a logo do unless told otherwise. */
function defaultsOfUse(given: Layer): Layer {
  const { saver, wallpaper, root } = given, { dust: _, ...others } = given;
  return {
    // A clock has dust in any case, so saying how much chooses no other scene.
    ...choosesScene(given.clock ? others : given) ? {} : usualScene(given),
    ...(given.preset?.includes(",") || (given.shuffle && !given.clock)) && { cycle: CYCLE_SECONDS },
    ...(saver || wallpaper) && { monitor: "all" },
    ...(saver || wallpaper || root || given["window-id"]) && { battery: "slow" },
    ...wallpaper && { "max-fps": 25 },
  };
}

function usualScene({ text, clock, logo, saver, wallpaper, shuffle }: Layer): Layer {
  if (text || clock) return { preset: "gather" };
  if (saver || shuffle) return { cycle: CYCLE_SECONDS };
  if (logo) return { preset: "logo" };
  return wallpaper ? { preset: "silk", delay: 20_000 } : {};
}

function presetLayer(name: PresetName): Layer {
  return parseCommandLine(PRESETS[name].flags.split(" ")).flags;
}

/** By luma, and later than `isPale`: mid-tones have white text, and resource files count on it. */
function needsBlackText(color: number): boolean {
  return 0.3 * (color >> 16) + 0.59 * (color >> 8 & 255) + 0.11 * (color & 255) > 160;
}

const RIVALS = [LOGO_OPTIONS, ["screenshot", "record"], [
  "kiosk",
  "saver",
  "wallpaper",
]] as const;

function checkTogether(options: Options): void {
  const { points, segments, dust, record, delay } = options;
  if (points * dust > MAX_DUST_PAIRS) {
    throw new InputError(
      `--dust times --points may be at most ${MAX_DUST_PAIRS}, not ${points * dust}`,
    );
  }
  if (options.solver === "exact" && points > MAX_PAIRED_BODIES) {
    throw new InputError(
      `--solver exact takes at most ${MAX_PAIRED_BODIES} points: use mesh or auto`,
    );
  }
  if (options.mode !== "balls" && options.mode !== "none" && points * segments > MAX_TRAIL_POINTS) {
    throw new InputError(
      `--points times --segments may be at most ${MAX_TRAIL_POINTS}, not ${points * segments}`,
    );
  }
  for (const rivals of RIVALS) {
    const [one, other] = rivals.filter((name) => options[name]);
    if (other) throw new InputError(`give --${one} or --${other}, not both`);
  }
  if (options.loop && !record) {
    throw new InputError("--loop is for a recording: give --record FILE too");
  }
  if (record && delay === 0) {
    throw new InputError("--record needs a --delay above 0, which sets the playback speed");
  }
}

/** Whether the picture goes on another program's window. */
export function isHosted(options: Options): boolean {
  return options.root || options["window-id"] !== null;
}

/** Whether the picture is left to run with nobody at the keys. */
export function isUnattended(options: Options): boolean {
  return options.kiosk || options.saver || options.wallpaper || isHosted(options);
}

/** Whether there are too many points to tell apart, or to draw a shape through. */
export function isCrowd({ points }: Options): boolean {
  return points > MAX_BALLS;
}

/** The file of the logo, whichever flag names it. */
export function logoPathOf({ logo, model, image }: Options): string | null {
  return logo ?? model ?? image;
}

/** Whether its dust gathers into a logo, words or the time. */
export function gathers(options: Options): boolean {
  return options.dust > 0 && (options["dust-source"] === "logo" || options.clock);
}

export function wantsLogo(options: Options): boolean {
  return logoPathOf(options) !== null || options.text !== null || options.preset === "logo" ||
    gathers(options);
}

/** The milliseconds that a step stands for, also where there is no real time to run flat out in. */
export function stepTimeOf({ delay }: Options): number {
  return (delay || DEFAULTS.delay) / 1000;
}
