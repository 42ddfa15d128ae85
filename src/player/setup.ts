// What a shell gives a player.
import type { Warn } from "../errors.ts";
import type { Settings } from "../options/settings.ts";
import type { Area } from "../image/area.ts";
import type { Painter } from "../paint/painter.ts";
import type { Library } from "./library.ts";
import type { Calendar } from "./timekeeper.ts";

export interface PlayerSetup {
  readonly settings: Settings;
  readonly library: Library;
  readonly calendar: Calendar;
  /** Of the first scene. The seeds of the rest follow from it. */
  readonly seed: number;
  readonly warn: Warn;
  /** Whether it is watched as it is drawn, so that keeping the pace comes before detail. */
  readonly isLive?: boolean;
}

/** Where a player's picture goes. */
export interface Screen {
  /** The same one for as long as the screen's size, and its GPU, stay as they are. */
  painter(needsLight: boolean): Painter;
  /** 2 for most HiDPI screens. */
  readonly density: number;
  /** Where words and logos may go, if not everywhere, as shares of its sides. */
  readonly safeArea?: Area;
}
