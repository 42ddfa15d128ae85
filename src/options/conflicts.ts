import { InputError } from "../errors.ts";
import { MAX_DUST_PAIRS } from "../physics/dust_limits.ts";
import { MAX_PAIRED_BODIES } from "../physics/world.ts";
import type { RunOptions, SceneOptions } from "./table.ts";

export const MAX_TRAIL_POINTS = 20_000_000;

const MAX_GPU_PIXELS = 7680 * 4320;

export const USES = ["kiosk", "saver", "wallpaper"] as const;
const EXCLUSIVE_GROUPS = [["screenshot", "record"], USES] as const;

/**
 * Refuses a scene whose options are each within their limits, but exceed a limit in combination.
 */
export function checkScene(options: SceneOptions): void {
  const { points, segments, dust } = options;
  if (points * dust > MAX_DUST_PAIRS) {
    throw new InputError(
      `--dust times --points may be at most ${MAX_DUST_PAIRS}, not ${points * dust}`,
    );
  }
  if (options.solver === "exact" && points > MAX_PAIRED_BODIES) {
    throw new InputError(
      `--solver exact takes at most ${MAX_PAIRED_BODIES} points: use --solver mesh or --solver auto`,
    );
  }
  if (options.mode !== "balls" && options.mode !== "none" && points * segments > MAX_TRAIL_POINTS) {
    throw new InputError(
      `--points times --segments may be at most ${MAX_TRAIL_POINTS}, not ${points * segments}`,
    );
  }
}

/** Refuses run options that contradict each other or the first scene's options. */
export function checkRun(options: RunOptions, { delay }: SceneOptions): void {
  const { record } = options;
  for (const group of EXCLUSIVE_GROUPS) {
    const [one, other] = group.filter((name) => options[name]);
    if (other) throw new InputError(`give --${one} or --${other}, not both`);
  }
  const { width = 0, height = 0 } = options.geometry?.size ?? {};
  if (options.renderer === "gpu" && width * height > MAX_GPU_PIXELS) {
    throw new InputError(
      `--renderer gpu takes at most ${MAX_GPU_PIXELS} pixels (7680x4320): give a smaller --geometry, or --renderer software`,
    );
  }
  if (options.idle > 0 && !options.saver) {
    throw new InputError("--idle is for a screensaver: give --saver too");
  }
  if (options.loop && !record) {
    throw new InputError("--loop is for a recording: give --record FILE too");
  }
  if (record && delay === 0) {
    throw new InputError("--record needs a --delay above 0, which sets the playback speed");
  }
}
