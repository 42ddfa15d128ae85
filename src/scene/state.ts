import type { Gathered } from "../content/artwork.ts";
import type { Area, Size } from "../image/area.ts";
import type { Logo } from "../logo/logo.ts";
import type { Options } from "../options/table.ts";
import type { Painter } from "../paint/painter.ts";
import type { Path } from "../paint/path.ts";
import type { World } from "../physics/world.ts";

/** What a scene may show beside its bodies. */
export interface Subjects {
  /** What stands in for balls. */
  readonly logo: Logo | null;
  readonly gathered: Gathered | null;
  /** The part of the box that they keep within. */
  readonly safeArea: Area;
}

/** How much of the picture keeps up with a step: all of it, all but the dust's light, or none. */
export type Detail = "all" | "unlit" | "bodies";

/** The picture as it is shown, on which the motion depends. A stage may have fewer pixels. */
export interface Frame extends Size {
  /** Its pixels per simulation pixel. */
  readonly scale: number;
}

/** All that a scene is made from. */
export interface Plan extends Subjects {
  readonly options: Options;
  readonly seed: number;
  readonly frame: Frame;
  /** Whether it has light or solids, which shaders draw best, and which cost by the pixel. */
  readonly needsLight: boolean;
}

/** What a scene is drawn with. It may change at any time, and the bodies move as before. */
export interface Stage {
  readonly painter: Painter;
  /** The painter's pixels per simulation pixel. */
  readonly scale: number;
  /** How many grains stand for each one that the options ask for. */
  readonly grainRatio: number;
}

type Mutable<T> = { -readonly [Key in keyof T]: T[Key] };

/** What a mode draws from. The scene keeps it up to date. */
export interface SceneState extends Mutable<Stage>, Mutable<Subjects> {
  options: Options;
  readonly seed: number;
  readonly world: World;
  /** The centre of each body in screen pixels, after the last step and before it. */
  centers: Path;
  previousCenters: Path;
  steps: number;
  /** How far the frame being drawn is from the step before the last to the last, from 0 to 1. */
  blend: number;
  /** Whether it is held still, so that a change has to show at once. */
  isStill: boolean;
}
