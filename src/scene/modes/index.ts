import { presetOf } from "../../options/presets.ts";
import type { Look } from "../../options/presets/preset.ts";
import type { SceneOptions } from "../../options/table.ts";
import { isCrowd } from "../../options/traits.ts";
import type { Mode } from "../mode.ts";
import { balls } from "./balls.ts";
import { comets } from "./comets.ts";
import { crowd } from "./crowd.ts";
import { embers } from "./embers.ts";
import { filings } from "./filings.ts";
import { fireflies } from "./fireflies.ts";
import { galaxy } from "./galaxy.ts";
import { lava } from "./lava.ts";
import { loom } from "./loom.ts";
import { prism } from "./prism.ts";
import { shapes } from "./shapes.ts";
import { tails } from "./tails.ts";

export function modeOf(options: SceneOptions): Mode {
  const name = presetOf(options)?.look;
  const look = name && LOOKS[name];
  if (look && look.standsInFor(options)) return look.mode;
  return options.mode === "balls" && isCrowd(options) ? crowd : MODES[options.mode];
}

/** A preset's look stands in for the preset's own mode. If the user asks for another, that is drawn. */
const LOOKS: Record<Look, { mode: Mode; standsInFor(options: SceneOptions): boolean }> = {
  comets: { mode: comets, standsInFor: ({ mode }) => mode === "none" },
  embers: { mode: embers, standsInFor: ({ mode }) => mode === "none" },
  filings: { mode: filings, standsInFor: lightTrailOf("tails") },
  fireflies: { mode: fireflies, standsInFor: lightTrailOf("tails") },
  galaxy: { mode: galaxy, standsInFor: (options) => options.mode === "balls" && isCrowd(options) },
  lava: { mode: lava, standsInFor: lightTrailOf("filled-splines") },
  loom: { mode: loom, standsInFor: lightTrailOf("lines") },
  prism: { mode: prism, standsInFor: lightTrailOf("polygons") },
};

function lightTrailOf(mode: SceneOptions["mode"]): (options: SceneOptions) => boolean {
  return (options) => options.mode === mode && options.trail === "light";
}

const MODES: Record<SceneOptions["mode"], Mode> = {
  balls,
  lines: shapes({ curved: false, filled: false }),
  polygons: shapes({ curved: false, filled: true }),
  splines: shapes({ curved: true, filled: false }),
  "filled-splines": shapes({ curved: true, filled: true }),
  tails,
  none: { extent: () => 0, start: () => ({ prepare: () => false }) },
};
