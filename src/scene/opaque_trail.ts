import type { Painter } from "../paint/painter.ts";
import { MAX_OVERSTAY, TrailColors } from "../paint/trail_colors.ts";
import type { TrailLayer } from "../paint/trail_layer.ts";
import { Colors } from "./colors.ts";
import type { TrailKind } from "./mode.ts";
import { edgeColor, gradient, isMono } from "./palette.ts";
import type { SceneState } from "./state.ts";

/**
 * The oldest thin line may be erased one step late, unnoticed, per this many lines in the trail.
 */
const SEGMENTS_PER_LATE_STEP = 200;

/** A trail whose shapes hide each other. It is rasterised on the CPU for every painter. */
export class OpaqueTrail implements TrailKind {
  trail: TrailLayer;
  readonly #colors: TrailColors;
  /** How many steps late a shape may be erased. Erasing several shapes costs little more than one. */
  readonly #overstay: number;
  #painter: Painter;

  constructor(readonly state: SceneState, hairlines: boolean) {
    const { options } = state;
    const colors = new Colors(state, gradient);
    const edges = isMono(options)
      ? colors
      : new Colors(state, (options, seed) => gradient(options, seed).map(edgeColor));
    const tolerable = Math.floor(options.segments / SEGMENTS_PER_LATE_STEP);
    this.#overstay = hairlines ? Math.min(tolerable, MAX_OVERSTAY) : 0;
    this.#colors = new TrailColors({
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
    this.#painter = state.painter;
    this.trail = state.painter.newTrail(this.#colors);
  }

  get pen(): TrailLayer {
    return this.trail;
  }

  reshape(zoom: number): void {
    const { trail: old, state: { painter } } = this;
    if (painter === this.#painter) return;
    this.#painter = painter;
    this.trail = painter.newTrail(this.#colors);
    this.trail.copy(old, zoom);
    old.dispose();
  }

  prepare(): boolean {
    return this.trail.prepare(this.#overstay);
  }

  dispose(): void {
    this.trail.dispose();
  }
}
