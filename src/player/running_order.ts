import { InputError } from "../errors.ts";
import { PRESET_NAMES, type PresetName } from "../options/presets.ts";
import { isCrowd, type Settings } from "../options/settings.ts";
import type { Options } from "../options/table.ts";
import { Random, Stream } from "../physics/random.ts";

/** A logo or words come round again after this many other scenes. */
const GATHER_EVERY = 3;
const NOT_IN_CYCLE: readonly PresetName[] = ["gather", "logo", "original"];

/** The presets that a run steps through, by itself or by the arrow keys. */
export class RunningOrder {
  /** How many places it has moved on. Before the first move, a scene that is no preset is at none. */
  #place = 0;
  readonly #entries: readonly Options[];
  readonly #isShuffled: boolean;
  readonly #seed: number;

  /** `hasOwn` is whether there is a logo or words. Nobody's lobby should show our own mark unasked. */
  constructor(settings: Settings, hasOwn: boolean, seed: number) {
    const { options, presets } = settings, isCycle = options.cycle !== null;
    const names = presets.length > 1
      ? presets
      : from(isCycle ? cycleOf(hasOwn) : PRESET_NAMES, presets[0]);
    const source = isCycle ? settings : settings.withoutScene();
    const listed = options.shuffle && presets.length > 1 ? [...new Set(names)] : names;
    const entries = listed.flatMap((name) => entryOf(source, name) ?? []);
    this.#entries = entries.length > 0 ? entries : [options];
    this.#isShuffled = options.shuffle;
    this.#seed = seed;
    if (!isCycle && presets.length === 0) this.#place = -0.5;
  }

  get present(): Options {
    const { length } = this.#entries, round = Math.floor(this.#place / length);
    return this.#orderOf(round)[this.#place - round * length];
  }

  move(by: 1 | -1): Options {
    this.#place = (by > 0 ? Math.floor : Math.ceil)(this.#place) + by;
    return this.present;
  }

  /** Each round is mixed afresh, and none begins with what the last ended on. */
  #orderOf(round: number): readonly Options[] {
    const entries = this.#entries;
    if (!this.#isShuffled) return entries;
    const random = new Random(this.#seed + round, Stream.order),
      isGathering = ({ preset }: Options): boolean => preset === "gather";
    // Where one comes often it keeps its places, and the rest are mixed among theirs.
    if (entries.filter(isGathering).length > 1) {
      const rest = shuffled(entries.filter((entry) => !isGathering(entry)), random);
      return entries.map((entry) => isGathering(entry) ? entry : rest.pop()!);
    }
    if (entries.length <= 2) return entries;
    const order = shuffled(entries, random),
      before = shuffled(entries, new Random(this.#seed + round - 1, Stream.order));
    if (order[0] === before.at(-1)) order.unshift(...order.splice(1, 1));
    return order;
  }
}

function cycleOf(hasOwn: boolean): PresetName[] {
  const names = PRESET_NAMES.filter((name) => !NOT_IN_CYCLE.includes(name));
  if (!hasOwn) return names;
  return [...names, "logo" as const].flatMap((name, i) =>
    i % GATHER_EVERY === 0 ? ["gather", name] : name
  );
}

/** The same names, starting from one that need not be among them. */
function from(names: readonly PresetName[], first?: PresetName): PresetName[] {
  const at = first ? names.indexOf(first) : 0;
  return at < 0 ? [first!, ...names] : [...names.slice(at), ...names.slice(0, at)];
}

function shuffled<T>(items: readonly T[], random: Random): T[] {
  return items.map((item) => ({ item, key: random.next() })).sort((a, b) => a.key - b.key).map((
    { item },
  ) => item);
}

/** Null for a preset that the user's flags take past a limit, or make a trail of a crowd. */
function entryOf(settings: Settings, name: PresetName): Options | null {
  try {
    const options = settings.withPreset(name);
    const isBuried = isCrowd(options) && options.mode !== "balls";
    return isBuried && !settings.has("points") ? null : options;
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}
