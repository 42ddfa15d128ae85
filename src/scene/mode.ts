import type { Options } from "../options/table.ts";
import type { World } from "../physics/world.ts";
import type { Size } from "../raster/canvas.ts";
import type { Area } from "../raster/layout.ts";
import type { Light } from "../raster/light.ts";
import type { Painter } from "../raster/painter.ts";
import type { Path } from "../raster/path.ts";
import type { Picture } from "../raster/picture.ts";
import type { Sprite } from "../raster/sprite.ts";
import type { TrailLayer } from "../raster/trail_layer.ts";
import type { TrailPen } from "../raster/trail_pen.ts";

/** Something to draw in place of a ball: a model or an image. */
export interface Logo {
  /** Whether it has colours of its own. If not, it is grey and takes the ball's. */
  readonly colored: boolean;
  /** Whether it is made of triangles. */
  readonly isSolid: boolean;
  /** How it looks head on, without margins. */
  front(): Picture;
  /** Whether it would be lost on a background without a line round it, which an image has already. */
  isLostOn?(background: number): boolean;
  /** Prepares pictures for balls of these diameters, in screen pixels. */
  spritesFor(diameters: readonly number[], seed: number): LogoSprites;
}

export interface LogoSprites {
  /** One for each ball. Balls may share. */
  readonly sprites: readonly Sprite[];
  /** Turns them to where they are at a time in steps, if they are the kind that turns. */
  pose?(time: number): void;
  /** That of the first ball's logo. */
  reach(time: number): Reach;
}

/** How far a logo reaches from its ball's centre, as shares of the ball's radius. */
export type Reach = [left: number, top: number, right: number, bottom: number];

/** In milliseconds: how long dust holds one logo, if there is time, before it forms again. */
export const ROUND_TIME = 28_000;

/** A picture for dust to form. One that is not coloured is white or grey, and takes a colour. */
export interface Artwork {
  readonly picture: Picture;
  readonly isColored: boolean;
}

/** A line that changes by itself, such as the time of day. */
export interface Readout {
  /** The milliseconds from one change to the next. */
  readonly period: number;
  /** Its pieces from the left, all equally high. One that has not changed is the same object. */
  read(): readonly Artwork[];
  /** Whether it is a countdown that has reached zero. */
  isOver(): boolean;
}

/** What dust forms: a logo or words, a readout, or the one over the other. */
export interface Gathered {
  readonly heading: Artwork | null;
  readonly readout: Readout | null;
  /** For what has none of its own, or null for one from the palette. */
  readonly color: number | null;
  /** Each new number has the heading form again, which takes so many milliseconds. */
  readonly round: number;
  readonly flightTime: number;
}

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

/** One mode's picture of one scene. */
export interface Drawing {
  /** What it keeps from frame to frame. */
  readonly trail?: TrailLayer;
  readonly light?: Light;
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

export interface Mode {
  /** How much room a point of some size takes up against the walls. */
  extent(size: number, options: Options): number;
  start(state: SceneState): Drawing;
}

/** The most pixels that one step or frame may paint. Past this, bodies only bury each other. */
export function paintBudget({ width, height }: Size): number {
  return Math.max(20e6, 4 * width * height);
}
