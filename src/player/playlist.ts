import { InputError } from "../errors.ts";
import { PRESET_NAMES, type PresetName } from "../options/presets.ts";
import { gathers, isCrowd, type Settings } from "../options/settings.ts";
import type { Options } from "../options/table.ts";
import { Random, Stream } from "../physics/random.ts";
import { ROUND_TIME } from "../scene/mode.ts";

/** Seeds that we pick are below this, to be short enough to read off the screen. */
export const PICKED_SEEDS = 1_000_000;

/** A logo or words come round again after this many other scenes. */
const GATHER_EVERY = 3;
const NOT_IN_CYCLE: readonly PresetName[] = ["gather", "logo", "original"];
/** Logos that share a turn each get at least this long. */
const MIN_ROUND_TIME = 8000;

/** What is to be shown for a while. */
export interface Turn {
  readonly options: Options;
  readonly seed: number;
  /** Dust forms anew in each round. They are counted on from this scene's last turn. */
  readonly round: number;
  readonly roundTime: number;
}

/** What has been asked for, and what there is to show. */
export interface Programme {
  readonly settings: Settings;
  readonly logo?: unknown;
  readonly words?: unknown;
  readonly clock?: unknown;
}

/** Which scene is on, and for how long. Times are in milliseconds. */
export class Playlist {
  /** Another object whenever there is something else to show. */
  turn!: Turn;
  /** How far into its turn the scene is, and how long that lasts. */
  elapsed = 0;
  length = Infinity;
  /** How many places it has moved on. Before the first move, a scene that is no preset is at none. */
  #place = 0;
  #hasMoved = false;
  #entries: readonly Options[] = [];
  #programme: Programme | null = null;
  #seed = -1;
  #seeds!: Random;
  /** For each preset, the number of the first round of its present or next turn. */
  readonly #firstRounds = new Map<string | null, number>();

  constructor(programme: Programme, seed: number) {
    this.update(programme, seed);
  }

  /** The scenes that will come without anybody asking. */
  get scheduled(): readonly Options[] {
    return this.length < Infinity ? this.#entries : [this.turn.options];
  }

  /** It keeps its place and its time, unless other presets are asked for. */
  update(programme: Programme, seed: number): void {
    const { settings, logo, words, clock } = programme, { options, presets } = settings;
    const isCycle = options.cycle !== null, before = this.#programme?.settings;
    const goesOn = before?.presets.join() === presets.join() && isCycle === this.length < Infinity;
    const turnSeed = seed === this.#seed ? this.turn.seed : seed;
    if (seed !== this.#seed) this.#seeds = new Random(this.#seed = seed, Stream.nextScene);
    this.#programme = programme;
    this.#entries = entriesOf(settings, Boolean(logo || words || clock));
    this.length = 1000 * (options.cycle ?? Infinity);
    if (!goesOn) {
      [this.#place, this.#hasMoved, this.elapsed] = [
        isCycle || presets.length > 0 ? 0 : -0.5,
        false,
        0,
      ];
    } else if (isCycle || this.#hasMoved) this.#place = this.#placeOf(this.turn.options.preset);
    this.#begin(isCycle || this.#hasMoved ? this.#entryAt(this.#place) : options, turnSeed);
  }

  /** Lets time pass. */
  tick(milliseconds: number): void {
    const overdue = (this.elapsed += milliseconds) - this.length;
    if (overdue >= 0) {
      this.move(1);
      this.elapsed = Math.min(overdue, this.length / 2);
    } else if (this.#roundAt(this.turn.options, this.turn.roundTime) !== this.turn.round) {
      this.#begin(this.turn.options, this.turn.seed);
    }
  }

  /** Goes to the next preset or the one before, which has its whole turn. */
  move(by: 1 | -1): void {
    this.#firstRounds.set(this.turn.options.preset, this.turn.round + 1);
    this.#place = (by > 0 ? Math.floor : Math.ceil)(this.#place) + by;
    this.#hasMoved = true;
    this.elapsed = 0;
    this.#begin(this.#entryAt(this.#place), this.#nextSeed());
  }

  /** The rest of the turn goes to the same kind of scene, from a new seed. */
  reseed(): void {
    this.#begin(this.turn.options, this.#nextSeed());
  }

  /** Changes some options for the rest of the turn. */
  amend(changes: Partial<Options>): void {
    this.#begin({ ...this.turn.options, ...changes }, this.turn.seed);
  }

  #begin(options: Options, seed: number): void {
    const { length } = this, { logo, words } = this.#programme!;
    const subjects = Math.min(
      Number(Boolean(logo)) + Number(Boolean(words)),
      Math.floor(length / MIN_ROUND_TIME),
    );
    const rounds = gathers(options) ? Math.max(Math.round(length / ROUND_TIME), subjects, 1) : 1;
    const roundTime = rounds === Infinity ? ROUND_TIME : length / rounds;
    this.turn = { options, seed, round: this.#roundAt(options, roundTime), roundTime };
  }

  #roundAt({ preset }: Options, roundTime: number): number {
    return (this.#firstRounds.get(preset) ?? 0) + Math.floor(this.elapsed / roundTime);
  }

  /** The first from the present place on that has a preset, or else the present one. */
  #placeOf(preset: string | null): number {
    const places = Array.from({ length: 2 * this.#entries.length }, (_, i) => this.#place + i);
    return places.find((place) => this.#entryAt(place).preset === preset) ?? this.#place;
  }

  #entryAt(place: number): Options {
    const entries = this.#entries, lap = Math.floor(place / entries.length);
    const order = this.#programme!.settings.options.shuffle
      ? mixed(entries, this.#seed + lap)
      : entries;
    return order[place - lap * entries.length];
  }

  #nextSeed(): number {
    return this.#seeds.integer(0, PICKED_SEEDS - 1);
  }
}

/** Nobody's lobby should show our own mark unasked, so it takes a logo or words of one's own. */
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
