import type { Size } from "../../raster/canvas.ts";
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
  onChange = (): void => {};
  #mode = [0, 0];
  #isTurned = false;

  constructor(readonly object: WaylandObject) {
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
    if (!KNOWN.has(object)) KNOWN.set(object, new Output(object));
    return KNOWN.get(object)!;
  });
  compositor.roundTrip();
  return outputs;
}
