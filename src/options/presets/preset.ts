import type { Ageing } from "../../paint/light.ts";
import type { SOURCES } from "../../physics/dust_sources.ts";
import type { PRESET_SOURCES } from "../../physics/preset_sources.ts";

export type Look =
  | "comets"
  | "embers"
  | "filings"
  | "fireflies"
  | "galaxy"
  | "lava"
  | "loom"
  | "prism";

/** A tuned scene. Code that treats a preset specially reads a field here, never the name. */
export interface Preset {
  /** One line for the help and the gallery. */
  readonly about: string;
  /** The command line that gives the scene. */
  readonly flags: string;
  /** Picks a drawing in `scene/modes/looks.ts`, in place of the mode's usual drawing. */
  readonly look?: Look;
  /** The preset's own dust. It applies unless another `--dust-source` is given. */
  readonly dust?: DustStyle;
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

/** Where a preset's dust is born, and how it is lit. */
export interface DustStyle {
  /** The `--dust-source` in the preset's flags. */
  readonly inPlaceOf: keyof typeof SOURCES;
  /** `water` is a mesh of rays that are bent by ripples, in place of grains that are born. */
  readonly source: keyof typeof PRESET_SOURCES | "water";
  /** The amount of light in each pixel, if the grains were spread evenly over the picture. */
  readonly brightness: number;
  /** The number of steps in which the light dims by half. */
  readonly halfLife: number;
  readonly ageing: Omit<Ageing, "lossPerTone">;
  /** The width and length at which a stretched cell has faded out. See `SheetLook`. */
  readonly maxCell: readonly [width: number, length: number];
  /** The software painter's limit on dots in a step: on the picture, and on the soft layer. See `SheetLook`. */
  readonly dots: readonly [fine: number, soft: number];
  /** Set if grains are always born in the palette's first colour, which otherwise moves on slowly. */
  readonly hasFixedColors?: true;
}

/** Flags that spread the points over the screen. */
export const SCATTERED = "--start scatter --correct-bounce";
