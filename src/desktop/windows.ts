import { isHosted } from "../options/settings.ts";
import { MAX_SEED, type Options } from "../options/table.ts";
import { type Listener, pollEvents } from "../platform/sdl/events.ts";
import { monitors, refreshRate, stopVideo } from "../platform/sdl/video.ts";
import type { XServer } from "../platform/x11/server.ts";
import { Player } from "../player/player.ts";
import type { PlayerSetup } from "../player/playlist.ts";
import { openSurfaces } from "./open_surfaces.ts";
import { PlayerWindow } from "./window.ts";

/** Milliseconds between looks at what SDL does not report: a vanished window, a new resolution. */
const CHECK_PERIOD = 1000;

/** Every window of a run. They are opened anew when the monitors change under them. */
export class Windows implements Listener, Disposable {
  readonly options: Options;
  all: PlayerWindow[] = [];
  isOver = false;
  refreshRate = 60;
  /** Work that has to be awaited, for the main loop to do between two frames. */
  readonly tasks: (() => Promise<void>)[] = [];
  readonly #setup: PlayerSetup;
  readonly #server: XServer | null;
  /** These outlive the windows, so that a change of monitors does not restart the scenes. */
  readonly #players: Player[] = [];
  #layout = "";
  /** On X11, SDL never notices a new resolution. The root window does. */
  #rootSize = "";
  #isWatching = false;
  #checkAt = 0;

  constructor(setup: PlayerSetup, server: XServer | null) {
    this.options = setup.settings.options;
    this.#setup = setup;
    this.#server = server;
    this.#open();
  }

  /** Acts on whatever has happened by now. False if nothing has. */
  listen(now: number): boolean {
    const hadEvents = pollEvents(this);
    if (now >= this.#checkAt) {
      this.#checkAt = now + CHECK_PERIOD;
      this.#check();
    }
    for (const window of this.all) {
      if (hadEvents) window.surface.refresh();
      window.fit();
    }
    return hadEvents;
  }

  window(id: number): PlayerWindow | undefined {
    return this.all.find(({ surface }) => id === 0 || surface.window.id === id);
  }

  deviceLost(): void {
    for (const window of this.all) window.reshaped();
  }

  quit(): void {
    this.isOver = true;
  }

  [Symbol.dispose](): void {
    for (const { surface } of this.all.splice(0)) surface.close();
    if (!isHosted(this.options)) stopVideo();
  }

  #check(): void {
    if (!this.#isWatching || this.#server?.takeNews()) {
      this.#isWatching = true;
      this.#server?.watch(this.#server.root);
      this.#measureRoot();
      if (!this.all.every(({ surface }) => surface.check())) return this.quit();
    }
    const isFullscreen = this.all.some(({ surface }) => surface.isFullscreen);
    if (this.all.length === 0 || (isFullscreen && this.#layout !== this.#describeLayout())) {
      this[Symbol.dispose]();
      try {
        this.#open();
      } catch (error) {
        // With its only monitor unplugged, a kiosk keeps trying.
        if (!this.options.kiosk) throw error;
      }
    }
    this.refreshRate = refreshRate(this.all[0]?.surface.window.monitor ?? 0);
  }

  #open(): void {
    const setup = this.#setup, players = this.#players;
    const surfaces = openSurfaces(this.options, this.#server, players.length > 0);
    this.#measureRoot();
    this.#layout = this.#describeLayout();
    this.#isWatching = false;
    // The window manager may have had its own idea of the size, and the ring should fit that.
    pollEvents(this);
    this.all = surfaces.map((surface, i) =>
      new PlayerWindow(surface, this, (canvas, density) => {
        const seed = (setup.seed + i) % (MAX_SEED + 1);
        players[i]?.resize(canvas, density);
        return players[i] ??= new Player({ ...setup, seed }, canvas, density);
      })
    );
  }

  #measureRoot(): void {
    const root = this.#server?.inspect(this.#server.root);
    this.#rootSize = `${root?.width}x${root?.height}`;
  }

  #describeLayout(): string {
    return this.#rootSize + JSON.stringify(monitors());
  }
}
