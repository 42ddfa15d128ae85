import { isUnattended } from "../options/settings.ts";
import { MAX_SEED, type Options } from "../options/table.ts";
import { Player, type PlayerSetup } from "../player/player.ts";
import type { Display } from "./display.ts";
import { PlayerWindow, type Run } from "./window.ts";

/** Milliseconds between tries, while there is no monitor. */
const RETRY_PERIOD = 1000;

/** Every window of a run. They are opened anew when the monitors change under them. */
export class Windows implements Run, Disposable {
  readonly options: Options;
  all: PlayerWindow[] = [];
  isOver = false;
  readonly tasks: (() => Promise<void>)[] = [];
  readonly #setup: PlayerSetup;
  /** These outlive the windows, so that a change of monitors does not restart the scenes. */
  readonly #players: Player[] = [];
  #retryAt = 0;

  constructor(setup: PlayerSetup, readonly display: Display) {
    this.options = setup.settings.options;
    this.#setup = setup;
  }

  async open(again = false): Promise<void> {
    const setup = this.#setup, players = this.#players;
    this.all = (await this.display.open(again)).map((surface, i) =>
      new PlayerWindow(surface, this, (screen) => {
        const seed = (setup.seed + i) % (MAX_SEED + 1);
        if (!players[i]) return players[i] = new Player({ ...setup, seed, isLive: true }, screen);
        players[i].screen = screen;
        players[i].show();
        return players[i];
      })
    );
  }

  /** Acts on whatever has happened by now. False if nothing has. */
  listen(now: number): boolean {
    const news = this.display.poll(now);
    if (news === "quit") this.quit();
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

  async #reopen(): Promise<void> {
    try {
      await this.open(true);
    } catch (error) {
      // With its only monitor unplugged, a kiosk keeps trying.
      if (!isUnattended(this.options)) throw error;
    }
  }
}
