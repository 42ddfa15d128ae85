// What a shell gives a player.
import type { Warn } from "../errors.ts";
import type { Area } from "../image/area.ts";
import type { Source } from "../options/sections.ts";
import type { Painter } from "../paint/painter.ts";
import type { AssetCache } from "./asset_cache.ts";
import type { Calendar } from "./timekeeper.ts";

export interface PlayerSetup {
  readonly sources: readonly Source[];
  readonly assets: AssetCache;
  readonly calendar: Calendar;
  /** The first scene's seed. The seeds of later scenes follow from it. */
  readonly seed: number;
  readonly warn: Warn;
  /** Whether the picture is watched as it is drawn, so that keeping the pace comes before detail. */
  readonly isLive?: boolean;
  /** In a file, clocks and countdowns stand still for this many milliseconds at the start. */
  readonly clockDelay?: number;
}

/** Where a player's picture goes. */
export interface Screen {
  /** The same painter for as long as the screen's size, and its GPU, stay as they are. */
  painter(needsLight: boolean): Painter;
  /** 2 for most HiDPI screens. */
  readonly density: number;
  /** Where words and logos may go, if not everywhere, as shares of the screen's sides. */
  readonly safeArea?: Area;
}
