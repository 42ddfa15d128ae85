// What a visitor's choice does to the flags in the address.
import { CYCLE_SECONDS } from "./flags.ts";
import { type Layer, parseValue } from "../options/argv.ts";
import { isLogoPalette } from "../options/colors.ts";
import { GROUPS, type OptionName, ROWS } from "../options/table.ts";
import type { SceneState } from "../scene/mode.ts";

const SCENE = Object.keys({ ...GROUPS.Scene, ...GROUPS.Motion });
/** What is the visitor's own, and goes with them from preset to preset. */
const OWN = /^(background|palette|text|font-family|depth|cutout|up)$/;
const TUNING = [...SCENE, ...Object.keys(GROUPS.Picture)].filter((name) => !OWN.test(name));

/** The flags of the scene on show, which may be one of a cycle. */
export function pinned(layer: Layer, { options: { preset }, seed }: SceneState): Layer {
  return { ...without(layer, ["cycle", "shuffle"]), ...preset && { preset }, seed };
}

/** The same, for someone who does not have the logo. */
export function shared(layer: Layer, state: SceneState): Layer {
  return {
    ...pinned(layer, state),
    ...isLogoPalette(layer.palette ?? null) && { palette: state.options.palette },
  };
}

/** `text` is what the flag would take, or null to take the flag away. */
export function withOption(
  layer: Layer,
  state: SceneState,
  name: OptionName,
  text: string | null,
): Layer {
  const change = text === null
    ? {}
    : { [name]: parseValue(ROWS[name].type, text, ROWS[name].label ?? `--${name}`) };
  // A preset is a fresh start, which what was changed in the last one would spoil.
  if (name === "preset" || name === "cycle") {
    return {
      ...without(layer, TUNING),
      ...text === null && layer.text && { cycle: CYCLE_SECONDS },
      ...change,
    };
  }
  if (name === "palette" || name === "shuffle") return { ...without(layer, [name]), ...change };
  const isShown = state.gathered !== null ||
    (state.options.preset === "logo" && state.logo?.colored === false);
  if (name === "text" && text !== null && !isShown) {
    return { ...without(layer, TUNING), preset: "gather", ...change };
  }
  return { ...without(pinned(layer, state), [name]), ...change };
}

/** A new logo stays in a scene that shows one, and otherwise is solid. */
export function withLogo(layer: Layer, state: SceneState): Layer {
  const isShown = state.logo !== null || state.gathered !== null;
  return isShown
    ? pinned(layer, state)
    : { ...without(layer, [...SCENE, "clock"]), preset: "logo" };
}

function without(from: Layer, names: readonly string[]): Layer {
  return Object.fromEntries(Object.entries(from).filter(([name]) => !names.includes(name)));
}
