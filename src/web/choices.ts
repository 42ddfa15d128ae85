// What a visitor's choice does to the flags in the address.
import { type Layer, parseValue } from "../options/argv.ts";
import { isLogoPalette } from "../options/colors.ts";
import { choosesScene } from "../options/settings.ts";
import { GROUPS, type OptionName, ROWS, SCENE_OPTIONS } from "../options/table.ts";
import type { Player } from "../player/player.ts";
import { CYCLE_SECONDS } from "./flags.ts";

const SCENE = Object.keys({ ...GROUPS.Scene, ...GROUPS.Motion });
/** What is the visitor's own, and goes with them from preset to preset. */
const OWN =
  /^(background|palette|text|caption|clock-format|font-family|depth|cutout|up|brightness|speed)$/;
const TUNING = SCENE_OPTIONS.filter((name) => !OWN.test(name));

/** The flags of the scene on show, which may be one of a cycle. */
export function pinned(
  layer: Layer,
  { playlist: { turn: { entry: { name }, seed } } }: Player,
): Layer {
  return { ...without(layer, ["cycle", "shuffle"]), ...name && { preset: name }, seed };
}

/** The same, for someone who has neither the logo nor a sign's file. */
export function shared(layer: Layer, player: Player): Layer {
  const { entry } = player.playlist.turn,
    { options } = entry,
    { palette } = player.scene.state.options;
  const spelled = SCENE_OPTIONS.filter((name) =>
    entry.section && entry.has(name) && options[name] !== null &&
    !/^(logo|model|image|cycle|shuffle)$/.test(name)
  );
  return {
    ...without(pinned(layer, player), entry.section ? ["preset"] : []),
    ...Object.fromEntries(spelled.map((name) => [name, options[name]])),
    ...entry.section && options.preset && { preset: options.preset },
    ...isLogoPalette(options.palette) && { palette },
  };
}

/** `text` is what the flag would take, or null to take the flag away. */
export function withOption(
  layer: Layer,
  player: Player,
  name: OptionName,
  text: string | null,
): Layer {
  const change = text === null
    ? {}
    : { [name]: parseValue(ROWS[name].type, text, ROWS[name].label ?? `--${name}`) };
  // A preset is a fresh start, which what was changed in the last one would spoil.
  if (name === "preset") {
    return {
      ...without(layer, TUNING),
      ...text === null && layer.text && { cycle: CYCLE_SECONDS },
      ...change,
    };
  }
  if (name === "cycle") {
    return text === null ? pinned(layer, player) : { ...without(layer, ["seed"]), ...change };
  }
  const { gathered, logo, options } = player.scene.state;
  const hasRoom = gathered !== null ||
    (name === "text" && options.preset === "logo" && logo?.colored === false);
  if ((name === "text" || name === "countdown") && text !== null && !hasRoom) {
    return { ...without(layer, TUNING), preset: "gather", ...change };
  }
  // A cycle goes on if it was asked for, or if the change suits any scene.
  const suitsAny = !choosesScene({ [name]: null }) && !/^(seed|text|clock|countdown)$/.test(name);
  const goesOn = (layer.cycle && name !== "seed") || suitsAny;
  return { ...without(goesOn ? layer : pinned(layer, player), [name]), ...change };
}

/** A new logo stays in a scene that shows one. Otherwise it is solid, unless there are words or more logos to gather. */
export function withLogo(layer: Layer, player: Player, isOneOfMany: boolean): Layer {
  const { logo, gathered } = player.scene.state, gathers = isOneOfMany || Boolean(layer.text);
  const isShown = gathered !== null || (logo !== null && !gathers);
  return isShown && !player.playlist.turn.entry.section
    ? pinned(layer, player)
    : { ...without(layer, [...SCENE, "clock", "countdown"]), preset: gathers ? "gather" : "logo" };
}

function without(from: Layer, names: readonly string[]): Layer {
  return Object.fromEntries(Object.entries(from).filter(([name]) => !names.includes(name)));
}
