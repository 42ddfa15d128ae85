import type { Size } from "../image/area.ts";
import { presetOf } from "../options/presets.ts";
import type { Entry } from "../options/settings.ts";
import type { Options } from "../options/table.ts";
import { isHosted, isUnattended } from "../options/traits.ts";

/** Presets are tuned in a box of this area, and get one of the same area on any screen. */
const PRESET_AREA = 1920 * 1080;
/** A bare scene on a whole screen gets this box, and a threshold at which it fills it. */
const FITTED_AREA = 1200 * 675;
const FITTED_THRESHOLD = 320;
/** An orbit needs a ring well outside the threshold, so it gets a plain window's height. */
const ORBIT_SIDE = 720;
/** Any other scene on a kiosk looks as it does with this many pixels on the shorter side. */
const KIOSK_SIDE = 1080;
/** A host's window under this size is a preview, and shows a larger scene in miniature. */
const MAX_PREVIEW_SIDE = 300;
const PREVIEWED_SIDE = 450;

/** Whether a scene is on a whole screen, and nobody has said how large it should be. */
function isFitted(options: Options, { has }: Pick<Entry, "has">): boolean {
  return (options.fullscreen || isUnattended(options)) && options.preset === null &&
    options.scale === "auto" &&
    !(["threshold", "size", "radius"] as const).some(has);
}

/** The options, with the threshold raised if they are fitted to a screen. */
export function fitToScreen(entry: Entry): Options {
  const { options } = entry, isRaised = isFitted(options, entry) && !options.orbit;
  return isRaised ? { ...options, threshold: FITTED_THRESHOLD } : options;
}

/** Screen pixels per simulation pixel. `density` is that of the screen, 2 for most HiDPI ones. */
export function chooseScale(
  options: Options,
  entry: Pick<Entry, "has">,
  { width, height }: Size,
  density: number,
): number {
  if (options.scale !== "auto") return options.scale;
  const side = Math.min(width, height), area = width * height;
  if (options.preset && !presetOf(options)?.isUnscaled) return Math.sqrt(area / PRESET_AREA);
  if (isFitted(options, entry)) {
    return options.orbit ? side / ORBIT_SIDE : Math.sqrt(area / FITTED_AREA);
  }
  if (isHosted(options) && side < MAX_PREVIEW_SIDE) return side / PREVIEWED_SIDE;
  return options.kiosk ? Math.max(1, side / KIOSK_SIDE) : density;
}
