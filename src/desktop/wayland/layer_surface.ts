import type { Area, Size } from "../../image/area.ts";
import type { RunOptions } from "../../options/table.ts";
import { warn } from "../../platform/process/messages.ts";
import type { WindowListener } from "../../platform/sdl/events.ts";
import type { Compositor } from "../../platform/wayland/compositor.ts";
import { FrameCallbacks } from "../../platform/wayland/frame_callbacks.ts";
import type { Output } from "../../platform/wayland/outputs.ts";
import { ENUMS, LAYER_SHELL } from "../../platform/wayland/protocol.ts";
import type { WaylandObject } from "../../platform/wayland/proxy.ts";
import { ShmBuffers } from "../../platform/wayland/shm_buffers.ts";
import { Viewport } from "../../platform/wayland/viewport.ts";
import { Presenters } from "../../present/presenters.ts";
import type { Surface } from "../display.ts";
import { SoftwarePresenter } from "../present/software_presenter.ts";
import type { openShaders } from "./layer_shaders.ts";

/** The exclusive zone that makes a layer extend under the panels too. */
const WHOLE_OUTPUT = -1;

/**
 * A layer that fills one monitor: behind all windows for a wallpaper, or above them for a saver.
 */
export class LayerSurface implements Surface {
  readonly density = 1;
  readonly takesKeys = false;
  readonly isVisible = true;
  readonly presenters: Presenters;
  readonly frames: FrameCallbacks;
  state: "new" | "shown" | "closed" = "new";
  listener?: WindowListener;
  readonly #output: Output;
  readonly #compositor: Compositor;
  readonly #surface: WaylandObject;
  #blank: ShmBuffers | null = null;
  readonly #viewport: Viewport;
  readonly #parts: { destroy(): void }[];
  #size = { width: 1, height: 1 };
  /** The surface's size and the buffer's size for which the picture was last made. */
  #fitted = "";

  constructor(
    compositor: Compositor,
    output: Output,
    options: RunOptions,
    open?: typeof openShaders,
  ) {
    const { layer: { bottom, overlay } } = ENUMS[LAYER_SHELL];
    const { anchor, keyboard_interactivity: { exclusive } } = ENUMS.zwlr_layer_surface_v1;
    const factory = compositor.bind("wl_compositor");
    const surface = factory.make("wl_surface", "create_surface", null);
    // Our wallpaper uses the layer above a still wallpaper's, so the order of starting does not
    // matter.
    const place = [surface, output.object, options.saver ? overlay : bottom, options.name];
    const layer = compositor.bind(LAYER_SHELL).make(
      "zwlr_layer_surface_v1",
      "get_layer_surface",
      null,
      ...place,
    );
    const nowhere = factory.make("wl_region", "create_region", null);
    this.#output = output;
    this.#compositor = compositor;
    this.#surface = surface;
    this.#viewport = new Viewport(compositor, surface);
    this.#parts = [nowhere, this.#viewport, layer, surface];

    output.onChange = () => this.#follow();
    layer.on.closed = () => this.state = "closed";
    layer.on.configure = ([serial, width, height]) => {
      layer.send("ack_configure", serial);
      this.#size = { width: width || 1, height: height || 1 };
      this.state = "shown";
      this.#follow();
    };
    layer.send("set_anchor", anchor.top | anchor.bottom | anchor.left | anchor.right);
    layer.send("set_exclusive_zone", WHOLE_OUTPUT);
    if (options.saver) layer.send("set_keyboard_interactivity", exclusive);
    else surface.send("set_input_region", nowhere);
    surface.send("commit");

    const fit = (): Size => this.#fit();
    const isTrusted = options.renderer === "gpu";
    this.frames = new FrameCallbacks(surface);
    this.presenters = new Presenters({
      shaders: open && (() => open(compositor, surface, fit, isTrusted)),
      software: () => new SoftwarePresenter(() => new ShmBuffers(compositor, surface, fit())),
    }, warn);
  }

  get area(): Area {
    return this.#output.area;
  }

  measure(): Size {
    return this.#size;
  }

  /** Shows what lies beneath, but keeps the keyboard and the pointer. Nothing may be drawn after. */
  makeTransparent(): void {
    this.listener = undefined;
    this.presenters.close();
    this.#blank = new ShmBuffers(this.#compositor, this.#surface, this.#fit());
    this.#blank.showBlank("transparent");
    this.#surface.send("commit");
  }

  close(): void {
    this.#output.onChange = () => {};
    this.frames.cancel();
    this.presenters.close();
    this.#blank?.close();
    for (const part of this.#parts) part.destroy();
  }

  /**
   * An output at 125% reports a scale of 2, so its physical size is used wherever that is possible.
   */
  get #pixels(): Size {
    const { pixels, scale } = this.#output;
    const { width, height } = this.#size;
    const isSameShape = Math.abs(pixels.width * height / (pixels.height * width) - 1) < 0.01;
    return this.#viewport.takesFractions && isSameShape
      ? pixels
      : { width: width * scale, height: height * scale };
  }

  get #shape(): string {
    return JSON.stringify([this.#size, this.#pixels]);
  }

  #fit(): Size {
    this.#fitted = this.#shape;
    this.#viewport.fit(this.#pixels, this.#size);
    return this.#pixels;
  }

  /**
   * Reports only a real change: a compositor configures all layers again when any is added or
   * removed.
   */
  #follow(): void {
    if (this.#shape !== this.#fitted) this.listener?.reshaped();
  }
}
