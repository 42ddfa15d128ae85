import type { RunOptions } from "../../options/table.ts";
import type { Compositor } from "../../platform/wayland/compositor.ts";
import { outputsOf } from "../../platform/wayland/outputs.ts";
import { LAYER_SHELL } from "../../platform/wayland/protocol.ts";
import { Seats } from "../../platform/wayland/seats.ts";
import { chooseMonitors, type Display, type News, type Surface } from "../display.ts";
import { wantsGpu } from "../present/choose_presenter.ts";
import { SaverInput, waitForRelease } from "../saver_input.ts";
import { LayerSurface } from "./layer_surface.ts";

/** Shows a wallpaper or a saver on layer surfaces, over our own connection and without SDL. */
export class WaylandLayers implements Display {
  /** An upper limit. The compositor's frame callbacks may slow the drawing further. */
  refreshRate = 60;
  readonly #options: RunOptions;
  readonly #compositor: Compositor;
  readonly #seats: Seats | null;
  #surfaces: LayerSurface[] = [];
  #layout = "";
  #isOver = false;

  /**
   * Without the layer shell, returns null for a saver, which then uses windows, and throws for a
   * wallpaper.
   */
  static on(compositor: Compositor, options: RunOptions): WaylandLayers | null {
    if (compositor.idsOf(LAYER_SHELL).length > 0) return new WaylandLayers(options, compositor);
    compositor[Symbol.dispose]();
    if (!options.wallpaper) return null;
    throw new Error(
      `--wallpaper needs ${LAYER_SHELL}, which this compositor lacks, as GNOME does: use --saver or ` +
        "--fullscreen, or --record a video for a wallpaper extension",
    );
  }

  private constructor(options: RunOptions, compositor: Compositor) {
    this.#options = options;
    this.#compositor = compositor;
    this.#seats = options.saver
      ? new Seats(compositor, new SaverInput(() => this.#isOver = true))
      : null;
  }

  async open(again: boolean): Promise<Surface[]> {
    const compositor = this.#compositor, options = this.#options;
    const gpu = wantsGpu(options) ? await import("./layer_shaders.ts") : null;
    const ids = compositor.idsOf("wl_output").join();
    const outputs = outputsOf(compositor);
    const names = outputs.map(({ name }) => name);
    const chosen = chooseMonitors(options, names, again).map((monitor) => outputs[monitor]);
    this.#surfaces = chosen.map((output) =>
      new LayerSurface(compositor, output, options, gpu?.openShaders)
    );
    this.refreshRate = Math.max(...chosen.map(({ refreshRate }) => refreshRate), 0) || 60;
    this.#seats?.update();
    while (this.#surfaces.some(({ state }) => state === "new") && compositor.roundTrip());
    this.#layout = ids + this.#describeAreas();
    return this.#surfaces.filter(({ state }) => state === "shown");
  }

  poll(): News {
    if (!this.#compositor.dispatch()) return "lost";
    if (this.#isOver) {
      this.#hideAndHoldInput();
      return "quit";
    }
    this.#seats?.update();
    const isClosed = this.#surfaces.some(({ state }) => state === "closed");
    return isClosed ||
        this.#layout !== this.#compositor.idsOf("wl_output").join() + this.#describeAreas()
      ? "monitors"
      : "none";
  }

  /** Keeps the waking key or button from the window beneath, until it is released. */
  #hideAndHoldInput(): void {
    const { pressed } = this.#seats!;
    if (pressed.size === 0) return;
    for (const surface of this.#surfaces) if (surface.state === "shown") surface.makeTransparent();
    waitForRelease(() => this.#compositor.dispatch() ? [...pressed] : []);
  }

  /** The monitors' places matter only to a picture that spans them. */
  #describeAreas(): string {
    return this.#options.monitor === "span"
      ? JSON.stringify(this.#surfaces.map(({ area }) => area))
      : "";
  }

  close(): void {
    for (const surface of this.#surfaces.splice(0)) surface.close();
  }
}
