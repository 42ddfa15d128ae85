/** A tuned scene. Code that treats a preset specially reads a field here, never the name. */
export interface Preset {
  /** One line for the help and the gallery. */
  readonly about: string;
  /** The command line that gives the scene. */
  readonly flags: string;
  /** Picks a drawing in `scene/modes/index.ts`, in place of the mode's usual drawing. */
  readonly look?: "galaxy" | "lava" | "loom" | "prism";
  /** The number of steps after which the scene is replaced by a new scene of the same preset. */
  readonly life?: number;
  /** Set if `--cycle` leaves the preset out. */
  readonly isLeftOutOfCycles?: true;
  /** Set if sizes are in screen pixels. Other presets are scaled to the screen. */
  readonly isUnscaled?: true;
  /**
   * Set if the preset exists to show a logo or words: `balls` draws each ball as the logo, and
   * `formed` lays the logo over the scene. With neither a logo nor words, our own mark is shown.
   */
  readonly showsLogo?: "balls" | "formed";
}

/** Flags that spread the points over the screen. */
export const SCATTERED = "--start scatter --correct-bounce";
