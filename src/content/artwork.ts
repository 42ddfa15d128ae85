import type { Picture } from "../image/picture.ts";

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
