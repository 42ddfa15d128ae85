import { getOrInsert } from "../../get_or_insert.ts";
import type { Size } from "../../image/area.ts";
import type { Compositor } from "./compositor.ts";
import { ENUMS } from "./protocol.ts";
import type { WaylandObject } from "./proxy.ts";

/** A monitor. The compositor describes it when it is bound, and again after each change. */
export class Output {
  /** A name such as `DP-1`. Older compositors give no name. */
  name = "";
  scale = 1;
  /** Frames a second, or 0 if the compositor gives no rate. */
  refreshRate = 0;
  /** The monitor's place on the desktop, in the desktop's units. */
  area = { x: 0, y: 0, width: 1, height: 1 };
  onChange = (): void => {};
  #mode = [0, 0];
  #isTurned = false;

  constructor(readonly object: WaylandObject, compositor: Compositor) {
    const { on } = object;
    on.name = (_, name) => this.name = name;
    on.scale = ([scale]) => this.scale = scale;
    // The odd-numbered transforms turn the monitor by 90 or 270 degrees.
    on.geometry = (numbers) => this.#isTurned = numbers.at(-1)! % 2 === 1;
    on.mode = ([flags, width, height, millihertz]) => {
      if (!(flags & ENUMS.wl_output.mode.current)) return;
      this.#mode = [width, height];
      this.refreshRate = millihertz / 1000;
    };
    on.done = () => this.onChange();
    if (compositor.idsOf("zxdg_output_manager_v1").length === 0) return;
    const placed = compositor.bind("zxdg_output_manager_v1").make(
      "zxdg_output_v1",
      "get_xdg_output",
      null,
      object,
    );
    placed.on.logical_position = ([x, y]) => this.area = { ...this.area, x, y };
    placed.on.logical_size = ([width, height]) => this.area = { ...this.area, width, height };
    compositor.own(placed);
  }

  /** The size in physical pixels, with the sides swapped if the monitor is turned on its side. */
  get pixels(): Size {
    const [width, height] = this.#isTurned ? this.#mode.toReversed() : this.#mode;
    return { width, height };
  }
}

const KNOWN = new WeakMap<WaylandObject, Output>();

export function outputsOf(compositor: Compositor): Output[] {
  const outputs = compositor.idsOf("wl_output").map((id) => {
    const object = compositor.bind("wl_output", id);
    return getOrInsert(KNOWN, object, () => new Output(object, compositor));
  });
  compositor.roundTrip();
  return outputs;
}
