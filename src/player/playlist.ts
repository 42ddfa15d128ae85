import { InputError } from "../errors.ts";
import { PRESET_NAMES, type PresetName } from "../options/presets.ts";
import { isCrowd, type Settings } from "../options/settings.ts";
import type { Options } from "../options/table.ts";
import { Random, Stream } from "../physics/random.ts";

/** Seeds that we pick are below this, to be short enough to read off the screen. */
export const PICKED_SEEDS = 1_000_000;

/** A logo or words come round again after this many other scenes. */
const GATHER_EVERY = 3;
const NOT_IN_CYCLE: readonly PresetName[] = ["gather", "logo", "original"];

/** What is to be shown for a while. */
export interface Turn {
  readonly options: Options;
  readonly seed: number;
}

/** Which scene is on, and for how long. Times are in milliseconds. */
export class Playlist {
  turn!: Turn;
  /** How far into its turn the scene is, and how long that lasts. */
  elapsed = 0;
  length = Infinity;
  /** How many places it has moved on. Before the first move, a scene that is no preset is at none. */
  #place = 0;
  #entries: readonly Options[] = [];
  #isShuffled = false;
  #seed = 0;
  #seeds!: Random;

  /** `hasOwn` is whether there is a logo or words. Nobody's lobby should show our own mark unasked. */
  constructor(settings: Settings, hasOwn: boolean, seed: number) {
    this.update(settings, hasOwn, seed);
  }

  update(settings: Settings, hasOwn: boolean, seed: number): void {
    const { options, presets } = settings, isCycle = options.cycle !== null;
    this.#entries = entriesOf(settings, hasOwn);
    this.#isShuffled = options.shuffle;
    this.#seed = seed;
    this.#seeds = new Random(seed, Stream.nextScene);
    this.#place = !isCycle && presets.length === 0 ? -0.5 : 0;
    this.elapsed = 0;
    this.length = 1000 * (options.cycle ?? Infinity);
    this.turn = { options: isCycle ? this.#entry : options, seed };
  }

  /** Lets time pass. */
  tick(milliseconds: number): void {
    const overdue = (this.elapsed += milliseconds) - this.length;
    if (overdue < 0) return;
    this.move(1);
    this.elapsed = overdue;
  }

  /** Goes to the next preset or the one before, which has its whole turn. */
  move(by: 1 | -1): void {
    this.#place = (by > 0 ? Math.floor : Math.ceil)(this.#place) + by;
    this.elapsed = 0;
    this.turn = { options: this.#entry, seed: this.#nextSeed() };
  }

  /** The rest of the turn goes to the same kind of scene, from a new seed. */
  reseed(): void {
    this.turn = { ...this.turn, seed: this.#nextSeed() };
  }

  /** Changes some options for the rest of the turn. */
  amend(changes: Partial<Options>): void {
    this.turn = { ...this.turn, options: { ...this.turn.options, ...changes } };
  }

  get #entry(): Options {
    const { length } = this.#entries, lap = Math.floor(this.#place / length);
    const order = this.#isShuffled ? mixed(this.#entries, this.#seed + lap) : this.#entries;
    return order[this.#place - lap * length];
  }

  #nextSeed(): number {
    return this.#seeds.integer(0, PICKED_SEEDS - 1);
  }
}

function entriesOf(settings: Settings, hasOwn: boolean): Options[] {
  const { options, presets } = settings, isCycle = options.cycle !== null;
  const names = presets.length > 1
    ? options.shuffle ? [...new Set(presets)] : presets
    : from(isCycle ? cycleOf(hasOwn) : PRESET_NAMES, presets[0]);
  const source = isCycle ? settings : settings.withoutScene();
  const entries = names.flatMap((name) => entryOf(source, name) ?? []);
  return entries.length > 0 ? entries : [options];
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

/** One lap's order. None begins with what that of the seed before ended on. */
function mixed(entries: readonly Options[], seed: number): readonly Options[] {
  const isGathering = ({ preset }: Options): boolean => preset === "gather";
  // Where one comes often it keeps its places, and the rest are mixed among theirs.
  if (entries.filter(isGathering).length > 1) {
    const rest = shuffled(entries.filter((entry) => !isGathering(entry)), seed);
    return entries.map((entry) => isGathering(entry) ? entry : rest.pop()!);
  }
  if (entries.length <= 2) return entries;
  const order = shuffled(entries, seed);
  if (order[0] === shuffled(entries, seed - 1).at(-1)) order.unshift(...order.splice(1, 1));
  return order;
}

function shuffled<T>(items: readonly T[], seed: number): T[] {
  const random = new Random(seed, Stream.order);
  return items.map((item) => ({ item, key: random.next() })).sort((a, b) => a.key - b.key)
    .map(({ item }) => item);
}
