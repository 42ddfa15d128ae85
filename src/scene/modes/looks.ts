// The drawings that belong to one preset each.
import { presetOf } from "../../options/presets.ts";
import type { Look } from "../../options/presets/preset.ts";
import type { SceneOptions } from "../../options/table.ts";
import { isCrowd } from "../../options/traits.ts";
import type { LightMode } from "../mode.ts";
import { comets } from "./comets.ts";
import { embers } from "./embers.ts";
import { filings } from "./filings.ts";
import { fireflies } from "./fireflies.ts";
import { galaxy } from "./galaxy.ts";
import { lava } from "./lava.ts";
import { loom } from "./loom.ts";
import { prism } from "./prism.ts";

/** The drawing of the scene's preset, or null if the mode's usual drawing applies. */
export function lookOf(options: SceneOptions): LightMode | null {
  const name = presetOf(options)?.look;
  return name && LOOKS[name].standsInFor(options) ? LOOKS[name].mode : null;
}

/** A look replaces its preset's own mode. If the user asks for another mode, that mode is drawn. */
const LOOKS: Record<Look, { mode: LightMode; standsInFor(options: SceneOptions): boolean }> = {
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
