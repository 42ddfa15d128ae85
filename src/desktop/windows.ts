import { InputError } from "../errors.ts";
import { isUnattended } from "../options/traits.ts";
import type { Source } from "../options/sections.ts";
import { buildSlideshow } from "../options/slideshow.ts";
import { MAX_SEED, type RunOptions } from "../options/table.ts";
import { Player } from "../player/player.ts";
import type { PlayerSetup, Screen } from "../player/setup.ts";
import type { Display } from "./display.ts";
import { PlayerWindow, type Run } from "./window.ts";

/** Milliseconds between attempts to open a window while there is no monitor. */
const RETRY_PERIOD = 1000;

/** All the windows of a run. They are reopened when the set of monitors changes. */
export class Windows implements Run, Disposable {
  all: PlayerWindow[] = [];
  isOver = false;
  readonly tasks: (() => Promise<void>)[] = [];
  #setup: PlayerSetup;
  #options: RunOptions;
  /** The players outlive the windows, so that a change of monitors does not restart the scenes. */
  readonly #players: Player[] = [];
  #retryAt = 0;

  constructor(setup: PlayerSetup, readonly display: Display) {
    this.#setup = setup;
    this.#options = buildSlideshow(setup.sources).run;
  }

  get options(): RunOptions {
    return this.#options;
  }

  /** Applies new options to every window. */
  update(sources: readonly Source[]): void {
    this.#options = buildSlideshow(sources).run;
    this.#setup = { ...this.#setup, sources, seed: this.#options.seed ?? this.#setup.seed };
    for (const { projector } of this.all) projector.degrees = this.#options.rotate;
    this.all.forEach((window, i) => this.#updatePlayer(i, window));
  }

  async open(again = false): Promise<void> {
    const players = this.#players;
    const surfaces = await this.display.open(again);
    const isSpan = this.options.monitor === "span" && surfaces.length > 0;
    this.all = (isSpan ? [surfaces] : surfaces.map((surface) => [surface])).map((group, i) =>
      new PlayerWindow(group, this, (screen) => {
        if (!players[i]) return players[i] = new Player(this.#setupOf(i), screen);
        this.#updatePlayer(i, screen);
        return players[i];
      })
    );
  }

  /** Handles the display's pending events. Returns false if there were none. */
  listen(now: number): boolean {
    const news = this.display.poll(now);
    if (news === "lost" && this.options.kiosk) throw new Error("the display has gone");
    if (news === "quit" || news === "lost") this.quit();
    if (news === "monitors" || (this.all.length === 0 && now >= this.#retryAt)) {
      this.#retryAt = now + RETRY_PERIOD;
      this[Symbol.dispose]();
      this.tasks.push(() => this.#reopen());
    }
    return news !== "none";
  }

  pause(isPaused: boolean): void {
    for (const player of this.#players) player.pause(isPaused);
  }

  quit(): void {
    this.isOver = true;
  }

  [Symbol.dispose](): void {
    this.all = [];
    this.display.close();
  }

  #updatePlayer(window: number, screen: Screen): void {
    const player = this.#players[window];
    try {
      player.update(this.#setupOf(window), screen);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // The edited file is valid by itself, so the conflict is with options set by keys. Drop
      // those.
      player.update(this.#setupOf(window), screen, { options: {} });
    }
  }

  #setupOf(window: number): PlayerSetup {
    return { ...this.#setup, seed: (this.#setup.seed + window) % (MAX_SEED + 1), isLive: true };
  }

  async #reopen(): Promise<void> {
    try {
      await this.open(true);
    } catch (error) {
      // An unattended run, such as a kiosk, keeps trying while its only monitor is unplugged.
      if (!isUnattended(this.options)) throw error;
    }
  }
}
