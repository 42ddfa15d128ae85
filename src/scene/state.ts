import type { Area, Size } from "../image/area.ts";
import type { Logo } from "../logo/logo.ts";
import type { SceneOptions } from "../options/table.ts";
import { type LightPainter, type Painter, withLight } from "../paint/painter.ts";
import type { Path } from "../paint/path.ts";
import type { World } from "../physics/world.ts";

/**
 * What a step updates: `all` of the picture, everything but the dust's light, or
 * only the `bodies`.
 */
export type Detail = "all" | "unlit" | "bodies";

/**
 * The size and scale of the picture on screen, which the motion depends on. A stage may have fewer
 * pixels.
 */
export interface Frame extends Size {
  /** Screen pixels per simulation pixel. */
  readonly scale: number;
}

/** All that a scene is made from. */
export interface Plan {
  readonly options: SceneOptions;
  readonly seed: number;
  readonly frame: Frame;
  /** What each ball is drawn as, or null for discs. */
  readonly logo: Logo | null;
  /** The part of the simulation's box that such logos keep within. */
  readonly safeArea: Area;
  /**
   * Whether the scene has light or solids. Shaders draw those best, and their cost grows with the
   * pixel count.
   */
  readonly needsLight: boolean;
}

/** What a scene is drawn with. A change of stage leaves the bodies' motion as it is. */
export interface Stage {
  readonly painter: Painter;
  /** The painter's pixels per simulation pixel. */
  readonly scale: number;
  /** How many grains stand for each grain that the options ask for. */
  readonly grainRatio: number;
}

type Mutable<T> = { -readonly [Key in keyof T]: T[Key] };

/** What a mode draws from. The scene keeps this up to date. */
export interface SceneState extends Mutable<Stage> {
  options: SceneOptions;
  readonly seed: number;
  readonly world: World;
  readonly logo: Logo | null;
  safeArea: Area;
  /** The centre of each body in the painter's pixels, after the last step and before that step. */
  centers: Path;
  previousCenters: Path;
  steps: number;
  /** How far the frame that is being drawn lies between the last two steps, from 0 to 1. */
  blend: number;
  /** Whether the scene is held still, so that a change has to show at once. */
  isStill: boolean;
}

/** The state of a scene whose plan needs light. Such a scene is only ever given a `LightPainter`. */
export interface LightState extends SceneState {
  painter: LightPainter;
}

/** Checks that the scene has a `LightPainter`. Called when a drawing of light starts. */
export function asLightState(state: SceneState): LightState {
  withLight(state.painter);
  return state as LightState;
}
