// What a run shows, as plain data. `buildSlideshow` makes it from the sources of options.
import type { ContentOptions, OptionName, RunOptions, SceneOptions } from "./table.ts";

export interface Slideshow {
  readonly run: RunOptions;
  /** Never empty. */
  readonly slides: readonly Slide[];
  /** The backdrop with no content, for times at which no slide is due. */
  readonly idle: Slide;
  /** The sections and presets through which the arrow keys step, if there is only one slide. */
  readonly choices: readonly string[];
  /** A line for each thing that was given and will not be shown. */
  readonly warnings: readonly string[];
}

/** A scene, the content over that scene, and how long both are shown. */
export interface Slide {
  /** The playlist finds its place again by this, when the slides are replaced. */
  readonly id: string;
  /** The section or preset that the slide is, if it is either. */
  readonly name: string | null;
  /** Never empty. With several scenes, each slide that comes up takes the next scene. */
  readonly scenes: readonly SlideScene[];
  /** A logo's path names a file here, never a folder. */
  readonly content: ContentOptions;
  readonly seconds: number;
  /** The schedule, or null if the slide is always due. */
  readonly when: string | null;
  /** The section's own seed, or null if the playlist picks a seed. */
  readonly seed: number | null;
  /** Whether the logo is one of the files of a folder. */
  readonly isFromFolder: boolean;
  /** Whether all that the slide was to show is a logo which cannot be read. */
  readonly isEmpty: boolean;
}

export interface SlideScene {
  readonly options: SceneOptions;
  /** The options that the user has set, as opposed to the preset. */
  readonly given: readonly OptionName[];
  /** The part of the content that each ball is drawn as. That part does not lie over the scene. */
  readonly balls: "logo" | "text" | null;
  /** Whether the logo lies over the scene. If it does not, it may still lend its colours. */
  readonly hasLogoOver: boolean;
  /** Whether our own mark stands in for the logo. */
  readonly usesOwnMark: boolean;
}

/** What the shell has found out about the logos that the options name. */
export interface LogoIndex {
  /** The logos in a folder, or the file itself. Files that cannot be read are left out. */
  filesAt(path: string): readonly string[];
  /** Whether a file has turned out to be a picture of a QR code, which must hold still. */
  isCode(path: string): boolean;
}
