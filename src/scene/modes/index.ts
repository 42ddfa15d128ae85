import { presetOf } from "../../options/presets.ts";
import type { Options } from "../../options/table.ts";
import { isCrowd } from "../../options/traits.ts";
import type { Mode } from "../mode.ts";
import { balls } from "./balls.ts";
import { crowd } from "./crowd.ts";
import { galaxy } from "./galaxy.ts";
import { shapes } from "./shapes.ts";
import { tails } from "./tails.ts";

export function modeOf(options: Options): Mode {
  if (options.mode !== "balls" || !isCrowd(options)) return MODES[options.mode];
  return presetOf(options)?.look === "galaxy" ? galaxy : crowd;
}

const MODES: Record<Options["mode"], Mode> = {
  balls,
  lines: shapes({ curved: false, filled: false }),
  polygons: shapes({ curved: false, filled: true }),
  splines: shapes({ curved: true, filled: false }),
  "filled-splines": shapes({ curved: true, filled: true }),
  tails,
  none: { extent: () => 0, start: () => ({ prepare: () => false }) },
};
