import type { Size } from "../options/geometry.ts";
import { isHosted } from "../options/settings.ts";
import type { Options } from "../options/table.ts";

/** A kiosk of any size looks like a screen with this many pixels on its shorter side. */
const KIOSK_SIDE = 1080;
/** A host's window under this size is a preview, and shows a larger scene in miniature. */
const MAX_PREVIEW_SIDE = 300;
const PREVIEWED_SIDE = 450;

/** Screen pixels per simulation pixel. `density` is that of the screen, 2 for most HiDPI ones. */
export function chooseScale(options: Options, { width, height }: Size, density = 1): number {
  if (options.scale !== "auto") return options.scale;
  const side = Math.min(width, height);
  if (isHosted(options) && side < MAX_PREVIEW_SIDE) return side / PREVIEWED_SIDE;
  return options.kiosk ? Math.max(1, side / KIOSK_SIDE) : density;
}
