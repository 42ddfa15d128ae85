// What a visitor's choice does to the flags in the address.
import { type Layer, parseValue } from "../options/argv.ts";
import { isLogoPalette } from "../options/colors.ts";
import { optionsFor } from "../options/reproduce.ts";
import { type OptionName, optionsWhere, ROWS } from "../options/table.ts";
import type { Player } from "../player/player.ts";

const CYCLE_SECONDS = 40;
/** What describes one scene. A preset is a fresh start, which these would spoil. */
const OF_ONE_SCENE = [
  ...optionsWhere(({ role }) => role !== undefined),
  "preset",
  "backdrop",
  "seed",
  "cycle",
  "shuffle",
];

/** The flags of the scene on show, which may be one of a cycle. A sign keeps all its sections. */
export function pinned(layer: Layer, player: Player): Layer {
  const { slide, scene: { options: { preset } }, seed } = player.showing;
  if (isSection(player)) return layer;
  const kept = slide.isFromFolder ? layer : without(layer, ["cycle", "shuffle"]);
  return { ...kept, ...preset && { preset }, seed };
}

/** The same, for someone who has neither the logo nor a sign's file. */
export function shared(layer: Layer, player: Player): Layer {
  const { slide, scene, seed } = player.showing;
  const flags = isSection(player) ? { ...optionsFor(slide, scene), seed } : pinned(layer, player);
  return {
    ...without(flags, optionsWhere(({ isDesktopOnly }) => isDesktopOnly === true)),
    ...isLogoPalette(scene.options.palette) && { palette: player.scene.plan.options.palette },
  };
}

/** `text` is what the flag would take, or null to take the flag away. */
export function withOption(
  layer: Layer,
  player: Player,
  name: OptionName,
  text: string | null,
): Layer {
  const { type, label = `--${name}`, role } = ROWS[name];
  const change = text === null ? {} : { [name]: parseValue(type, text, label) };
  if (name === "preset") {
    const hasContent = player.showing.scene.hasLogoOver ||
      optionsWhere(({ record }) => record === "content").some((each) => layer[each]);
    return {
      ...without(layer, OF_ONE_SCENE),
      ...text === null && hasContent && { cycle: CYCLE_SECONDS },
      ...change,
    };
  }
  if (name === "cycle") {
    return text === null ? pinned(layer, player) : { ...without(layer, ["seed"]), ...change };
  }
  // A cycle goes on if it was asked for, or if the change suits any scene.
  const suitsAny = !role && name !== "seed" && ROWS[name].record !== "content";
  const goesOn = (layer.cycle && name !== "seed") || suitsAny;
  return { ...without(goesOn ? layer : pinned(layer, player), [name]), ...change };
}

function isSection({ showing: { slide: { name } }, setup: { sources } }: Player): boolean {
  return sources.some(({ sections }) => sections?.some((section) => section.name === name));
}

function without(from: Layer, names: readonly string[]): Layer {
  return Object.fromEntries(Object.entries(from).filter(([name]) => !names.includes(name)));
}
