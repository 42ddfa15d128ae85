import { isUnattended } from "../options/traits.ts";
import type { Settings } from "../options/settings.ts";
import { MAX_SEED, type Options } from "../options/table.ts";
import { Player } from "../player/player.ts";
import type { PlayerSetup } from "../player/setup.ts";
import type { Display } from "./display.ts";
import { PlayerWindow, type Run } from "./window.ts";

/** Milliseconds between tries, while there is no monitor. */
const RETRY_PERIOD = 1000;

/** Every window of a run. They are opened anew when the monitors change under them. */
export class Windows implements Run, Disposable {
  all: PlayerWindow[] = [];
  isOver = false;
  readonly tasks: (() => Promise<void>)[] = [];
  #setup: PlayerSetup;
  /** These outlive the windows, so that a change of monitors does not restart the scenes. */
  readonly #players: Player[] = [];
  #retryAt = 0;

  constructor(setup: PlayerSetup, readonly display: Display) {
    this.#setup = setup;
  }

  get options(): Options {
    return this.#setup.settings.options;
  }

  /** Goes on with other settings in every window. */
  update(settings: Settings): void {
    const seed = settings.options.seed ?? this.#setup.seed;
    this.#setup = { ...this.#setup, settings, seed };
    for (const { projector } of this.all) projector.degrees = settings.options.rotate;
    this.all.forEach(({ player }, i) => player.update(this.#setupOf(i)));
  }

  async open(again = false): Promise<void> {
    const players = this.#players;
    const surfaces = await this.display.open(again),
      isSpan = this.options.monitor === "span" && surfaces.length > 0;
    this.all = (isSpan ? [surfaces] : surfaces.map((surface) => [surface])).map((group, i) =>
      new PlayerWindow(group, this, (screen) => {
        if (!players[i]) return players[i] = new Player(this.#setupOf(i), screen);
        players[i].screen = screen;
        if (players[i].setup.settings === this.#setup.settings) players[i].show();
        else players[i].update(this.#setupOf(i));
        return players[i];
      })
    );
  }

  /** Acts on whatever has happened by now. False if nothing has. */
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
    for (const player of this.#players) player.isPaused = isPaused;
  }

  quit(): void {
    this.isOver = true;
  }

  [Symbol.dispose](): void {
    this.all = [];
    this.display.close();
  }

  #setupOf(window: number): PlayerSetup {
    return { ...this.#setup, seed: (this.#setup.seed + window) % (MAX_SEED + 1), isLive: true };
  }

  async #reopen(): Promise<void> {
    try {
      await this.open(true);
    } catch (error) {
      // With its only monitor unplugged, a kiosk keeps trying.
      if (!isUnattended(this.options)) throw error;
    }
  }
}
