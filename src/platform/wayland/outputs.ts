import type { Size } from "../../image/area.ts";
import type { Compositor } from "./compositor.ts";
import { ENUMS } from "./protocol.ts";
import type { WaylandObject } from "./proxy.ts";

/** A monitor. It tells of itself when it is bound, and again when anything changes. */
export class Output {
  /** Such as `DP-1`. An older compositor gives none. */
  name = "";
  scale = 1;
  /** Frames a second, or 0 if it does not say. */
  refreshRate = 0;
  /** Where it is on the desktop, in the desktop's units. */
  area = { x: 0, y: 0, width: 1, height: 1 };
  onChange = (): void => {};
  #mode = [0, 0];
  #isTurned = false;

  constructor(readonly object: WaylandObject, compositor: Compositor) {
    const { on } = object;
    on.name = (_, name) => this.name = name;
    on.scale = ([scale]) => this.scale = scale;
    // The odd transforms are the quarter turns.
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

  /** Its true pixels, the way up that it stands. */
  get pixels(): Size {
    const [width, height] = this.#isTurned ? this.#mode.toReversed() : this.#mode;
    return { width, height };
  }
}

const KNOWN = new WeakMap<WaylandObject, Output>();

export function outputsOf(compositor: Compositor): Output[] {
  const outputs = compositor.idsOf("wl_output").map((id) => {
    const object = compositor.bind("wl_output", id);
    if (!KNOWN.has(object)) KNOWN.set(object, new Output(object, compositor));
    return KNOWN.get(object)!;
  });
  compositor.roundTrip();
  return outputs;
}
