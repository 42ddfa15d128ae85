import { presetOf } from "../../options/presets.ts";
import type { Preset } from "../../options/presets/preset.ts";
import type { SceneOptions } from "../../options/table.ts";
import { isCrowd } from "../../options/traits.ts";
import type { Mode } from "../mode.ts";
import { balls } from "./balls.ts";
import { crowd } from "./crowd.ts";
import { galaxy } from "./galaxy.ts";
import { lava } from "./lava.ts";
import { loom } from "./loom.ts";
import { prism } from "./prism.ts";
import { shapes } from "./shapes.ts";
import { tails } from "./tails.ts";

export function modeOf(options: SceneOptions): Mode {
  const look = LIGHT_LOOKS[options.mode];
  if (look && look.name === presetOf(options)?.look && options.trail === "light") return look.mode;
  if (options.mode !== "balls" || !isCrowd(options)) return MODES[options.mode];
  return presetOf(options)?.look === "galaxy" ? galaxy : crowd;
}

/** The look that can replace each mode's trail of light. Another mode or trail turns a look off. */
const LIGHT_LOOKS: Partial<Record<SceneOptions["mode"], { name: Preset["look"]; mode: Mode }>> = {
  lines: { name: "loom", mode: loom },
  polygons: { name: "prism", mode: prism },
  "filled-splines": { name: "lava", mode: lava },
};

const MODES: Record<SceneOptions["mode"], Mode> = {
  balls,
  lines: shapes({ curved: false, filled: false }),
  polygons: shapes({ curved: false, filled: true }),
  splines: shapes({ curved: true, filled: false }),
  "filled-splines": shapes({ curved: true, filled: true }),
  tails,
  none: { extent: () => 0, start: () => ({ prepare: () => false }) },
};
