import type { Size } from "../image/area.ts";
import type { SceneOptions } from "../options/table.ts";
import type { Light } from "../paint/light.ts";
import type { Painter } from "../paint/painter.ts";
import type { TrailLayer, TrailPen } from "../paint/trail_layer.ts";
import type { Swarm } from "../physics/swarm.ts";
import type { LightState, SceneState } from "./state.ts";

/** One mode's picture of one scene. */
export interface Drawing {
  /** The layers that persist from frame to frame. */
  readonly trail?: TrailLayer;
  readonly light?: Light;
  /** The grains, if this drawing is of a crowd. */
  readonly swarm?: Swarm;
  /** Called before the bodies move, even for steps that are not drawn. */
  beforeStep?(): void;
  /** Called after the bodies have moved one step. */
  step?(): void;
  /** Called when the state has a new painter, and its scale has been multiplied by `zoom`. */
  reshape?(zoom: number): void;
  /** Gets a frame ready. False if it would look like the last one drawn. */
  prepare(): boolean;
  /** Draws whatever goes on top of the trail and the light. */
  draw?(painter: Painter): void;
  /** Releases the resources that came from the painter. */
  dispose?(): void;
}

/** A drawing that stores a trail's shapes, which are drawn with `pen`. */
export interface TrailKind extends Drawing {
  readonly pen: TrailPen;
}

export interface Mode<State = SceneState> {
  /** The diameter with which a body of this size bounces off the walls. */
  extent(size: number, options: SceneOptions): number;
  readonly start: (state: State) => Drawing;
}

export type LightMode = Mode<LightState>;

/**
 * The most pixels that one step or frame may paint. Past this, bodies would only hide each other.
 */
export function paintBudget({ width, height }: Size): number {
  return Math.max(20e6, 4 * width * height);
}
