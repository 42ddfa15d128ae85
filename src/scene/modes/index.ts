import type { SceneOptions } from "../../options/table.ts";
import { isCrowd } from "../../options/traits.ts";
import { lightDrawings } from "../lazy_light.ts";
import type { Mode } from "../mode.ts";
import { asLightState, type Plan } from "../state.ts";
import { balls } from "./balls.ts";
import { shapes } from "./shapes.ts";
import { tails } from "./tails.ts";

export function modeOf({ options, needsLight }: Plan): Mode {
  if (!needsLight) return MODES[options.mode];
  const { lookOf, crowd } = lightDrawings.exports;
  const mode = lookOf(options) ?? (options.mode === "balls" && isCrowd(options) ? crowd : null);
  if (!mode) return MODES[options.mode];
  return { ...mode, start: (state) => mode.start(asLightState(state)) };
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
