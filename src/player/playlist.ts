import { ROUND_TIME } from "../content/artwork.ts";
import type { Entry, Settings } from "../options/settings.ts";
import type { Options } from "../options/table.ts";
import { gathers } from "../options/traits.ts";
import { Random, Stream } from "../physics/random.ts";
import { entriesOf, orderOfLap, showable } from "./entries.ts";
import type { Library } from "./library.ts";
import { lacksLogo, needOf, type Subject, subjectsOf, takesTurns } from "./subjects.ts";

/** Seeds that we pick are below this, to be short enough to read off the screen. */
export const PICKED_SEEDS = 1_000_000;

/** Logos that share a turn each get at least this long. */
const MIN_ROUND_TIME = 8000;
/** What has just come to its end, as a countdown does, stays for this long. */
const LINGERING = 5000;

/** What is to be shown for a while. */
export interface Turn {
  readonly entry: Entry;
  readonly seed: number;
  /** Each round has the next subject, which dust forms anew. They count on from the entry's last turn. */
  readonly round: number;
  readonly roundTime: number;
}

/** What has been asked for, and what there is to show. */
export interface Programme {
  readonly settings: Settings;
  readonly library: Pick<Library, "pathsOf">;
  readonly seed: number;
}

/** Which scene is on, and for how long. Times are in milliseconds. */
export class Playlist {
  /** Another object whenever there is something else to show. */
  turn!: Turn;
  /** How far into its turn the scene is, and how long that lasts. */
  elapsed = 0;
  length = Infinity;
  entries: readonly Entry[] = [];
  /** How many places it has moved on. Before the first move, a scene that is no preset is at none. */
  #place = 0;
  #hasMoved = false;
  #isCycle = false;
  #isDue = true;
  /** The file that the present round shows. */
  #logo: string | null = null;
  #programme!: Programme;
  #seeds!: Random;
  /** For each entry, the number of the first round of its present or next turn. */
  readonly #firstRounds = new Map<string | null, number>();

  /** It skips an entry while that `isOver`. */
  constructor(programme: Programme, readonly isOver: (entry: Entry) => boolean) {
    this.update(programme);
  }

  /** The scenes that will come without anybody asking. */
  get scheduled(): readonly Entry[] {
    return this.#isCycle ? this.entries : [this.turn.entry];
  }

  /** What will follow the present round. */
  get next(): Pick<Turn, "entry" | "round"> {
    const { entry, round, roundTime } = this.turn;
    if ((Math.floor(this.elapsed / roundTime) + 1.5) * roundTime < this.length || !this.#isCycle) {
      return { entry, round: round + 1 };
    }
    const next = this.#entryAt(this.#dueFrom(this.#place + 1, 1));
    return { entry: next, round: this.#firstRoundOf(next) };
  }

  /** It keeps its place and its time, for as long as the scene that is on is still asked for. */
  update(programme: Programme): void {
    const { settings, library, seed } = programme,
      { options, presets } = settings,
      before: Programme | undefined = this.#programme;
    const wasCycle = this.#isCycle, shown: Entry | undefined = this.turn?.entry;
    if (seed !== before?.seed) this.#seeds = new Random(seed, Stream.nextScene);
    this.#programme = programme;
    this.entries = entriesOf(settings, library);
    this.#isCycle = settings.isList ? presets.length > 1 : options.cycle !== null;
    const goesOn = settings.isList && before?.settings.isList ||
      (before?.settings.presets.join() === presets.join() && wasCycle === this.#isCycle);
    const place = goesOn ? this.#placeOf(shown.name) : null;
    if (!goesOn) {
      [this.#place, this.#hasMoved] = [this.#isCycle || presets.length > 0 ? 0 : -0.5, false];
    }
    const isListed = this.#isCycle || this.#hasMoved;
    if (isListed) this.#place = place ?? this.#dueFrom(this.#place, 1);
    const entry = isListed
      ? this.#entryAt(this.#place)
      : showable(settings.entryFor(presets[0] ?? null), settings, library);
    const isSameEntry = goesOn && entry.name === shown.name, { turn } = this, logo = this.#logo;
    if (!isSameEntry) this.elapsed = 0;
    const ownSeed = entry.section?.seed ?? null,
      isSeedKept = seed === before?.seed && ownSeed === (shown.section?.seed ?? null);
    this.#begin(entry, isSeedKept ? turn.seed : ownSeed ?? seed);
    if (isSameEntry && takesTurns(entry) && takesTurns(shown)) this.#returnTo(turn, logo);
  }

  /** Lets time pass. */
  tick(milliseconds: number): void {
    const { entry, round, roundTime, seed } = this.turn, isDue = this.#isDueNow(entry);
    if (this.#isCycle && this.#isDue && !isDue) this.elapsed = Math.max(this.length - LINGERING, 0);
    this.#isDue = isDue;
    const overdue = (this.elapsed += milliseconds) - this.length;
    if (overdue >= 0) {
      this.move(1);
      this.elapsed = Math.min(overdue, milliseconds, this.length / 2);
    } else if (isDue && roundTime < Infinity && this.#roundAt(entry, roundTime) !== round) {
      this.#begin(entry, seed);
    }
  }

  /** Goes to the next entry or the one before, which has its whole turn. */
  move(by: 1 | -1): void {
    this.#firstRounds.set(this.turn.entry.name, this.turn.round + 1);
    this.#place = this.#dueFrom((by > 0 ? Math.floor : Math.ceil)(this.#place) + by, by);
    this.#hasMoved = true;
    this.elapsed = 0;
    const entry = this.#entryAt(this.#place), seed = this.#nextSeed();
    this.#isDue = this.#isDueNow(entry);
    this.#begin(entry, entry.section?.seed ?? seed);
  }

  /** Starts the turn again with a subject, if it has that one. */
  bringForward(subject: Subject): void {
    const { entry, seed } = this.turn,
      round = subjectsOf(entry.options, this.#programme.library).indexOf(subject);
    if (round < 0 || takesTurns(entry)) return;
    this.#firstRounds.set(entry.name, round);
    this.elapsed = 0;
    this.#begin(entry, seed);
  }

  /** The rest of the turn goes to the same kind of scene, from a new seed. */
  reseed(): void {
    this.#begin(this.turn.entry, this.#nextSeed());
  }

  /** Changes some options for the rest of the turn. */
  amend(changes: Partial<Options>): void {
    const { entry, seed } = this.turn;
    this.#begin({ ...entry, options: { ...entry.options, ...changes } }, seed);
  }

  /** Goes on with the logo of a turn, though others have come or gone before it or turns have another length. */
  #returnTo({ round, roundTime }: Turn, logo: string | null): void {
    const { entry, seed, roundTime: newTime } = this.turn;
    const at = this.#programme.library.pathsOf(entry.options).indexOf(logo!);
    const into = Math.min(this.elapsed - round * roundTime, newTime);
    this.elapsed = (at < 0 ? round : at) * newTime + into;
    this.#begin(entry, seed);
  }

  #begin(entry: Entry, seed: number): void {
    const { options, section } = entry, { settings, library } = this.#programme;
    const subjects = subjectsOf(options, library).length,
      time = 1000 * (section?.seconds ?? settings.options.cycle ?? Infinity);
    const length = this.length = !this.#isCycle
      ? Infinity
      : takesTurns(entry)
      ? time * Math.max(subjects, 1)
      : time;
    const shares = Math.min(subjects, Math.floor(length / MIN_ROUND_TIME));
    const rounds = gathers(options) ? Math.max(Math.round(length / ROUND_TIME), shares, 1) : 1;
    const usual = subjects > 1 ? ROUND_TIME / 2 : gathers(options) ? ROUND_TIME : Infinity;
    const roundTime = takesTurns(entry) ? time : length < Infinity ? length / rounds : usual;
    this.turn = { entry, seed, round: this.#roundAt(entry, roundTime), roundTime };
    this.#logo = needOf(entry, this.turn.round, library).path;
  }

  #roundAt(entry: Entry, roundTime: number): number {
    return this.#firstRoundOf(entry) + Math.floor(this.elapsed / roundTime);
  }

  #firstRoundOf(entry: Entry): number {
    return takesTurns(entry) ? 0 : this.#firstRounds.get(entry.name) ?? 0;
  }

  #isDueNow(entry: Entry): boolean {
    return !this.#isCycle || !(this.isOver(entry) || lacksLogo(entry, this.#programme.library));
  }

  /** The first place from one on whose entry is due. If none is, they all play. */
  #dueFrom(first: number, by: 1 | -1): number {
    return this.#search(first, by, (entry) => this.#isDueNow(entry)) ?? first;
  }

  #placeOf(name: string | null): number | null {
    return this.#search(Math.ceil(this.#place), 1, (entry) => entry.name === name);
  }

  #search(first: number, by: 1 | -1, test: (entry: Entry) => boolean): number | null {
    for (let i = 0; i < 2 * this.entries.length; i++) {
      if (test(this.#entryAt(first + by * i))) return first + by * i;
    }
    return null;
  }

  #entryAt(place: number): Entry {
    const { entries } = this,
      lap = Math.floor(place / entries.length),
      { settings, seed } = this.#programme;
    return (settings.options.shuffle ? orderOfLap(entries, seed + lap) : entries)[
      place - lap * entries.length
    ];
  }

  #nextSeed(): number {
    return this.#seeds.integer(0, PICKED_SEEDS - 1);
  }
}
