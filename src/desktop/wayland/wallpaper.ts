import type { Size } from "../../options/geometry.ts";
import type { Options } from "../../options/table.ts";
import type { WindowListener } from "../../platform/sdl/events.ts";
import type { Compositor } from "../../platform/wayland/compositor.ts";
import { FrameCallbacks } from "../../platform/wayland/frame_callbacks.ts";
import { ENUMS } from "../../platform/wayland/protocol.ts";
import type { WaylandObject } from "../../platform/wayland/proxy.ts";
import { ShmBuffers } from "../../platform/wayland/shm_buffers.ts";
import { chooseMonitors, type Display, type News, type Surface } from "../display.ts";
import { SoftwarePresenter } from "../present/software_presenter.ts";

const SHELL = "zwlr_layer_shell_v1";
/** As an exclusive zone: reach under the panels too. */
const WHOLE_OUTPUT = -1;

interface Output {
  readonly object: WaylandObject;
  scale: number;
  surface?: LayerSurface;
}

/** Wallpaper as layer surfaces, on a connection of our own. It has no use for SDL. */
export class WaylandWallpaper implements Display {
  /** Frame callbacks hold it to less. */
  readonly refreshRate = 60;
  readonly #options: Options;
  readonly #compositor: Compositor;
  readonly #outputs = new Map<number, Output>();
  #surfaces: LayerSurface[] = [];
  #layout = "";

  constructor(options: Options, compositor: Compositor) {
    if (compositor.idsOf(SHELL).length === 0) {
      throw new Error(
        `--wallpaper needs ${SHELL}, which this compositor lacks, as GNOME does: use --saver or ` +
          "--fullscreen, or --record a video for a wallpaper extension",
      );
    }
    this.#options = options;
    this.#compositor = compositor;
  }

  open(again: boolean): Promise<Surface[]> {
    const compositor = this.#compositor, ids = compositor.idsOf("wl_output");
    this.#layout = ids.join();
    this.#surfaces = chooseMonitors(this.#options, ids.length, again)
      .map((monitor) =>
        new LayerSurface(compositor, this.#output(ids[monitor]), this.#options.name)
      );
    while (this.#surfaces.some(({ state }) => state === "new") && compositor.roundTrip());
    return Promise.resolve(this.#surfaces.filter(({ state }) => state === "shown"));
  }

  poll(): News {
    if (!this.#compositor.dispatch()) return "quit";
    const isClosed = this.#surfaces.some(({ state }) => state === "closed");
    return isClosed || this.#layout !== this.#compositor.idsOf("wl_output").join()
      ? "monitors"
      : "none";
  }

  close(): void {
    for (const surface of this.#surfaces.splice(0)) surface.close();
  }

  /** An output tells its scale only when it is bound, and when that changes. */
  #output(id: number): Output {
    const output = this.#outputs.get(id) ??
      { object: this.#compositor.bind("wl_output", id), scale: 1 };
    output.object.on.scale = ([scale]) => {
      if (scale !== output.scale) output.surface?.listener?.reshaped();
      output.scale = scale;
    };
    this.#outputs.set(id, output);
    return output;
  }
}

class LayerSurface implements Surface {
  readonly density = 1;
  readonly takesKeys = false;
  readonly isVisible = true;
  readonly presenter: SoftwarePresenter;
  readonly frames: FrameCallbacks;
  #size = { width: 1, height: 1 };
  state: "new" | "shown" | "closed" = "new";
  listener?: WindowListener;
  readonly #parts: WaylandObject[];

  constructor(compositor: Compositor, output: Output, name: string) {
    const factory = compositor.bind("wl_compositor");
    const surface = factory.make("wl_surface", "create_surface", null);
    // The layer above the still wallpaper's, so that it does not matter which was started first.
    const { bottom } = ENUMS[SHELL].layer;
    const layer = compositor.bind(SHELL)
      .make(
        "zwlr_layer_surface_v1",
        "get_layer_surface",
        null,
        surface,
        output.object,
        bottom,
        name,
      );
    const nowhere = factory.make("wl_region", "create_region", null);
    this.#parts = [nowhere, layer, surface];
    output.surface = this;

    layer.on.closed = () => this.state = "closed";
    layer.on.configure = ([serial, width, height]) => {
      layer.send("ack_configure", serial);
      this.#size = { width: width || 1, height: height || 1 };
      this.state = "shown";
      this.listener?.reshaped();
    };
    layer.send(
      "set_anchor",
      Object.values<number>(ENUMS.zwlr_layer_surface_v1.anchor).reduce((a, b) => a | b),
    );
    layer.send("set_exclusive_zone", WHOLE_OUTPUT);
    surface.send("set_input_region", nowhere);
    surface.send("commit");

    this.frames = new FrameCallbacks(surface);
    this.presenter = new SoftwarePresenter(() => {
      const { scale } = output, { width, height } = this.#size;
      surface.send("set_buffer_scale", scale);
      return new ShmBuffers(compositor, surface, width * scale, height * scale);
    });
  }

  measure(): Size {
    return this.#size;
  }

  close(): void {
    this.frames.cancel();
    this.presenter.close();
    for (const part of this.#parts) part.destroy();
  }
}
