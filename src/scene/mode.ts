import type { Size } from "../image/area.ts";
import type { SceneOptions } from "../options/table.ts";
import type { Light } from "../paint/light.ts";
import type { Painter } from "../paint/painter.ts";
import type { TrailLayer, TrailPen } from "../paint/trail_layer.ts";
import type { Swarm } from "../physics/swarm.ts";
import type { LightState, SceneState } from "./state.ts";

/** One mode's picture of one scene. */
export interface Drawing {
  /** What it keeps from frame to frame. */
  readonly trail?: TrailLayer;
  readonly light?: Light;
  /** The grains that it draws, if it draws a crowd. */
  readonly swarm?: Swarm;
  /** The bodies are about to move, whether or not the picture keeps up. */
  beforeStep?(): void;
  /** The bodies have moved one step. */
  step?(): void;
  /** The state has a new painter, and its scale has been multiplied by `zoom`. */
  reshape?(zoom: number): void;
  /** Gets a frame ready. False if it would look like the last one drawn. */
  prepare(): boolean;
  /** Draws what lies over its layers. */
  draw?(painter: Painter): void;
  /** Lets go of what it has had from the painter. */
  dispose?(): void;
}

/** What keeps a trail's shapes. */
export interface TrailKind extends Drawing {
  readonly pen: TrailPen;
}

export interface Mode<State = SceneState> {
  /** How much room a point of some size takes up against the walls. */
  extent(size: number, options: SceneOptions): number;
  readonly start: (state: State) => Drawing;
}

export type LightMode = Mode<LightState>;

/** The most pixels that one step or frame may paint. Past this, bodies only bury each other. */
export function paintBudget({ width, height }: Size): number {
  return Math.max(20e6, 4 * width * height);
}
