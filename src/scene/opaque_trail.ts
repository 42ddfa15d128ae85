import { Colors } from "./colors.ts";
import { MAX_OVERSTAY } from "../raster/trail_colors.ts";
import { TrailLayer } from "../raster/trail_layer.ts";
import type { SceneState } from "./mode.ts";
import { edgeColor, gradient, isMono } from "./palette.ts";
import type { TrailKind } from "./trail.ts";

/** Among this many hairlines, nobody can see the oldest go a step late. */
const SEGMENTS_PER_LATE_STEP = 200;

/** A trail whose shapes hide each other. It is rasterised on the CPU for every painter. */
export class OpaqueTrail implements TrailKind {
  backdrop: TrailLayer;
  readonly #state: SceneState;
  /** How many steps late a shape may be retired. Several at once cost little more than one. */
  readonly #overstay: number;

  constructor(state: SceneState, hairlines: boolean) {
    const { options } = state, colors = new Colors(state, gradient);
    const edges = isMono(options)
      ? colors
      : new Colors(state, (...all) => gradient(...all).map(edgeColor));
    const tolerable = Math.floor(options.segments / SEGMENTS_PER_LATE_STEP);
    this.#state = state;
    this.#overstay = hairlines ? Math.min(tolerable, MAX_OVERSTAY) : 0;
    this.backdrop = new TrailLayer(state.painter.canvas, {
      background: options.background,
      get colors(): readonly number[] {
        return colors.now;
      },
      get edgeColors(): readonly number[] {
        return edges.now;
      },
      colorShift: Math.max(options["color-shift"], 1),
      segments: options.segments,
      fades: options.trail === "fade",
    });
  }

  get pen(): TrailLayer {
    return this.backdrop;
  }

  reshape(zoom: number): void {
    this.backdrop = this.backdrop.movedTo(this.#state.painter.canvas, zoom);
  }

  prepare(): boolean {
    const { backdrop } = this, { damage } = this.#state.painter.canvas;
    return backdrop.unretired > this.#overstay ? backdrop.retire() : !damage.isEmpty;
  }
}
