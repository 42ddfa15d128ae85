import { type OptionName, plainValue, SCENE_OPTIONS } from "../options/table.ts";
import { RULES } from "../scene/scene.ts";
import type { Plan } from "../scene/state.ts";

/** What a running scene takes on as it is. The last few reach it only through its subjects. */
const LIVE: readonly string[] = [
  ...RULES,
  ...[
    "preset",
    "cycle",
    "shuffle",
    "seed",
    "delay",
    "speed",
    "mouse",
    "mouse-size",
    "bloom",
    "palette",
  ],
  ...["foreground", "mouse-foreground", "graphmode", "fps", "caption"],
  ...[
    "logo",
    "model",
    "image",
    "text",
    "clock",
    "clock-format",
    "countdown",
    "font-family",
    "depth",
    "cutout",
    "up",
  ],
];
/** What decides how the bodies start. */
const STARTING = ["mode", "points", "size", "start", "radius", "vx", "vy", "orbit", "vmult"];

/** How much has to be made anew to get from one plan to another. */
export function changeBetween(from: Plan, to: Plan): "nothing" | "picture" | "everything" {
  const textOf = ({ options }: Plan, name: OptionName): string =>
    String(plainValue(name, options[name]));
  const changed = SCENE_OPTIONS.filter((name) =>
    !LIVE.includes(name) && textOf(from, name) !== textOf(to, name)
  );
  // A lone body's size has no say in its motion.
  const isStart = (name: string): boolean =>
    STARTING.includes(name) && !(name === "size" && to.options.points === 1);
  if (from.seed !== to.seed || changed.some(isStart)) return "everything";
  const isAlike = from.logo === to.logo && !from.gathered === !to.gathered &&
    from.needsLight === to.needsLight;
  return changed.length === 0 && isAlike ? "nothing" : "picture";
}
