import type { Artwork, Readout } from "../content/artwork.ts";
import type { Lettering } from "../content/words/lettering.ts";
import { SECOND } from "../options/moments.ts";
import { type Entry, Settings } from "../options/settings.ts";
import type { Options } from "../options/table.ts";
import { periodOf } from "../options/time_format.ts";
import { hasReadout } from "../options/traits.ts";
import type { Library } from "./library.ts";
import { omissionsOf } from "./omissions.ts";
import type { Content } from "./plan.ts";
import { Playlist, type Programme, type Turn } from "./playlist.ts";
import { needOf } from "./subjects.ts";
import type { Timekeeper } from "./timekeeper.ts";

/** A turn, with all that it shows at hand. */
export interface Cue {
  readonly turn: Turn;
  readonly content: Content;
}

/** Has the library read ahead of a playlist, and holds each turn back until it can be shown. */
export class Cues {
  readonly playlist: Playlist;
  /** The latest turn that was ready. */
  ready: Cue | null = null;
  #programme: Programme & { readonly library: Library };
  #version = -1;
  #wanted: Turn | null = null;

  constructor(
    programme: Programme & { readonly library: Library },
    readonly timekeeper: Timekeeper,
  ) {
    this.#programme = programme;
    this.playlist = new Playlist(programme, (entry) => timekeeper.remaining(entry) <= 0);
    this.update(programme);
  }

  get isWaiting(): boolean {
    return this.ready?.turn !== this.playlist.turn ||
      this.#version !== this.#programme.library.version;
  }

  /** What will not be shown as it was asked for. */
  get omissions(): string[] {
    const { scheduled } = this.playlist, [{ options: { countdown } }] = scheduled;
    const isPast = scheduled.every((entry) => this.timekeeper.remaining(entry) <= 0);
    return [
      ...omissionsOf(scheduled, this.#programme.library),
      ...isPast ? [`${countdown} has passed: give a date to count to a later day`] : [],
    ];
  }

  update(programme: Programme & { readonly library: Library }): void {
    this.#programme = programme;
    this.playlist.update(programme);
    this.timekeeper.follow([...this.playlist.entries, this.playlist.turn.entry]);
    this.#version = programme.library.version;
  }

  /** True if another turn has become ready. */
  poll(): boolean {
    const { library } = this.#programme, { playlist } = this;
    if (!this.isWaiting) return false;
    if (this.#version !== library.version) this.update(this.#programme);
    const { turn, next } = playlist,
      need = needOf(turn.entry, turn.round, library),
      materials = library.find(need);
    if (turn !== this.#wanted) library.want(this, [need, needOf(next.entry, next.round, library)]);
    this.#wanted = turn;
    if (!materials) return false;
    const readout = hasReadout(need.options)
      ? this.#readoutOf(turn.entry, materials.lettering!)
      : null;
    this.ready = { turn, content: { ...materials, subject: need.subject, readout } };
    return true;
  }

  #readoutOf(entry: Entry, lettering: Lettering): Readout {
    const { timekeeper } = this, { options } = entry;
    let last: { text: string; pieces: Artwork[] } | undefined;
    return {
      period: options.countdown ? SECOND : periodOf(options["clock-format"]),
      isOver: () => timekeeper.remaining(entry) <= 0,
      read(): Artwork[] {
        const text = options.countdown
          ? timekeeper.countdownFor(entry)
          : timekeeper.timeFor(options);
        if (text !== last?.text) last = { text, pieces: lettering.pieces(text) };
        return last.pieces;
      },
    };
  }
}

/** Nothing but the background. */
export function blankCue({ background }: Options): Cue {
  const entry = new Settings([{ mode: "none", background }]).entryFor(null);
  return {
    turn: { entry, seed: 0, round: 0, roundTime: Infinity },
    content: { logo: null, lettering: null, subject: null, readout: null },
  };
}
