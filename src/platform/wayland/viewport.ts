import type { Size } from "../../image/area.ts";
import type { Compositor } from "./compositor.ts";
import type { WaylandObject } from "./proxy.ts";

/** Tells the compositor a surface's scale, which may be fractional. */
export class Viewport {
  readonly #surface: WaylandObject;
  readonly #viewport: WaylandObject | null;

  constructor(compositor: Compositor, surface: WaylandObject) {
    this.#surface = surface;
    this.#viewport = compositor.idsOf("wp_viewporter").length > 0
      ? compositor.bind("wp_viewporter").make("wp_viewport", "get_viewport", null, surface)
      : null;
  }

  /** Whether the buffer may have any size. If not, it must be a whole multiple of the surface's. */
  get takesFractions(): boolean {
    return this.#viewport !== null;
  }

  fit(pixels: Size, { width, height }: Size): void {
    if (this.#viewport) this.#viewport.send("set_destination", width, height);
    else this.#surface.send("set_buffer_scale", Math.round(pixels.width / width));
  }

  destroy(): void {
    this.#viewport?.destroy();
  }
}
