import type { Options } from "../../options/table.ts";
import { MAX_PAIRED_BODIES } from "../../physics/world.ts";
import type { Mode } from "../mode.ts";
import { balls } from "./balls.ts";
import { crowd } from "./crowd.ts";
import { shapes } from "./shapes.ts";
import { tails } from "./tails.ts";

export function modeOf({ mode, points }: Options): Mode {
  return mode === "balls" && points > MAX_PAIRED_BODIES ? crowd : MODES[mode];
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
