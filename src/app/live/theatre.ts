import { type Listener, pollEvents } from "../../sdl/events.ts";
import { refreshRate } from "../../sdl/video.ts";
import type { Run } from "../run.ts";
import type { Show } from "../show.ts";
import type { Transport } from "./controls.ts";
import type { Desktop } from "./desktop.ts";
import { View } from "./view.ts";

/** Microseconds between looks at what SDL does not report: a vanished window, a new resolution. */
const CHECK_PERIOD = 1_000_000;

/** Every view of a run, as one. The loops of a frame are indexed, since iterators are allocated. */
export class Theatre implements Listener, Transport, Disposable {
  isPaused = false;
  isOver = false;
  refreshRate = 60;
  readonly #run: Run;
  readonly #desktop: Desktop;
  /** These outlive the views, so that a change of monitors does not restart the scenes. */
  readonly #shows: Show[] = [];
  #views: View[] = [];
  #untilCheck = 0;

  constructor(run: Run, desktop: Desktop) {
    this.#run = run;
    this.#desktop = desktop;
    this.#open(run.options.fullscreen || run.options.kiosk);
  }

  get screens(): number {
    return Math.max(this.#views.length, 1);
  }

  get isVisible(): boolean {
    return this.#views.some(isVisible);
  }

  get hasVsync(): boolean {
    return this.#run.renderer === "gpu";
  }

  /** Acts on whatever has happened in the last so many microseconds. False if nothing has. */
  listen(elapsed: number): boolean {
    const { signals } = this.#run;
    const hadEvents = pollEvents(this) || signals.reset;
    this.#untilCheck -= elapsed;
    if (this.#untilCheck <= 0) this.#check();
    if (hadEvents) this.#views.forEach(({ pane }) => pane.refresh());
    for (let i = 0; i < this.#views.length; i++) {
      const view = this.#views[i];
      view.fit();
      if (signals.reset) view.show.restart();
      view.controls.update();
    }
    signals.reset = false;
    return hadEvents;
  }

  tick(microseconds: number): void {
    for (let i = 0; i < this.#views.length; i++) this.#views[i].show.tick(microseconds);
  }

  step(): void {
    for (let i = 0; i < this.#views.length; i++) this.#views[i].show.scene.step();
  }

  /** Presents the views that have changed, and returns how many did. */
  present(blend: number, footer?: readonly string[]): number {
    let count = 0;
    for (let i = 0; i < this.#views.length; i++) {
      const view = this.#views[i];
      if (footer) view.show.footer.show(footer);
      if (view.present(blend)) count++;
    }
    return count;
  }

  window(id: number): View | undefined {
    return id === 0 ? this.#views[0] : this.#views.find(({ pane }) => pane.window.id === id);
  }

  deviceLost(): void {
    for (const view of this.#views) view.reshaped();
  }

  quit(): void {
    this.isOver = true;
  }

  [Symbol.dispose](): void {
    this.#desktop.close();
  }

  #check(): void {
    this.#untilCheck = CHECK_PERIOD;
    if (!this.#desktop.check()) return this.quit();
    if (this.#views.length === 0 || this.#desktop.hasChanged) this.#reopen();
    this.refreshRate = refreshRate(this.#views[0]?.pane.window.monitor ?? 0);
  }

  #reopen(): void {
    this.#views = [];
    this.#desktop.close();
    try {
      this.#open(true);
    } catch (error) {
      // With its only monitor unplugged, a kiosk keeps trying.
      if (!this.#run.options.kiosk) throw error;
    }
  }

  #open(fullscreen: boolean): void {
    const run = this.#run;
    const panes = this.#desktop.open(fullscreen);
    // The window manager may have had its own idea of the size, and the ring should fit that.
    pollEvents(this);
    const setup = { run, transport: this, density: this.#desktop.density };
    this.#views = panes.map((pane, i) => new View(pane, { ...setup, show: this.#shows[i] ?? i }));
    this.#views.forEach(({ show }, i) => this.#shows[i] = show);
    run.renderer = panes[0].window.output.kind;
  }
}

function isVisible({ pane }: View): boolean {
  return pane.isVisible;
}
