// How large a scene is on a screen.
import type { Size } from "../image/area.ts";
import { presetOf } from "../options/presets.ts";
import type { SlideScene } from "../options/slide.ts";
import type { RunOptions, SceneOptions } from "../options/table.ts";
import { isHosted, isUnattended } from "../options/traits.ts";

/** Presets are tuned in a box of this area, and get a box of the same area on any screen. */
const PRESET_AREA = 1920 * 1080;
/** The original's scene on a whole screen gets this box, and a threshold at which it fills the box. */
const FITTED_AREA = 1200 * 675;
const FITTED_THRESHOLD = 320;
/** An orbit needs a ring well outside the threshold, so it gets a plain window's height. */
const ORBIT_SIDE = 720;
/** Any other scene on a kiosk looks as it does with this many pixels on the shorter side. */
const KIOSK_SIDE = 1080;
/** A host's window below this size is a preview, and shows a larger scene in miniature. */
const MAX_PREVIEW_SIDE = 300;
const PREVIEWED_SIDE = 450;

/** Whether a scene is on a whole screen, and nobody has said how large the scene should be. */
function isFitted(run: RunOptions, { options, given }: SlideScene): boolean {
  return (run.fullscreen || isUnattended(run)) && options.preset === null && run.scale === "auto" &&
    !(["threshold", "size", "radius"] as const).some((name) => given.includes(name));
}

/** The scene's options, with the threshold raised if the scene is fitted to a screen. */
export function fitToScreen(run: RunOptions, scene: SlideScene): SceneOptions {
  const { options } = scene;
  return isFitted(run, scene) && !options.orbit
    ? { ...options, threshold: FITTED_THRESHOLD }
    : options;
}

/** Screen pixels per simulation pixel. `density` is the screen's: 2 for most HiDPI screens. */
export function chooseScale(
  run: RunOptions,
  scene: SlideScene,
  { width, height }: Size,
  density: number,
): number {
  if (run.scale !== "auto") return run.scale;
  const side = Math.min(width, height);
  const preset = presetOf(scene.options);
  if (preset && !preset.isUnscaled) return Math.sqrt(width * height / PRESET_AREA);
  if (isFitted(run, scene)) {
    return scene.options.orbit ? side / ORBIT_SIDE : Math.sqrt(width * height / FITTED_AREA);
  }
  if (isHosted(run) && side < MAX_PREVIEW_SIDE) return side / PREVIEWED_SIDE;
  return run.kiosk ? Math.max(1, side / KIOSK_SIDE) : density;
}
