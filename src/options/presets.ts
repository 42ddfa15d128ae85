import { InputError, quote } from "../errors.ts";
import { DUST_PRESETS } from "./presets/dust.ts";
import { type Preset, SCATTERED } from "./presets/preset.ts";
import { SHAPE_PRESETS } from "./presets/shapes.ts";
import type { ValueType } from "./values.ts";

export const MAX_SECTIONS = 500;

const TABLE = {
  veils: DUST_PRESETS.veils,
  silk: SHAPE_PRESETS.silk,
  halos: DUST_PRESETS.halos,
  filings: DUST_PRESETS.filings,
  galaxy: SHAPE_PRESETS.galaxy,
  prism: SHAPE_PRESETS.prism,
  flames: DUST_PRESETS.flames,
  comets: DUST_PRESETS.comets,
  lava: SHAPE_PRESETS.lava,
  loom: SHAPE_PRESETS.loom,
  fireflies: DUST_PRESETS.fireflies,
  fluid: DUST_PRESETS.fluid,
  gather: DUST_PRESETS.gather,
  original: {
    about: "the motion that the original has by default",
    flags: "--threshold 200 --correct-bounce",
    isLeftOutOfCycles: true,
    isUnscaled: true,
  },
  logo: {
    about: "one large logo, drifting and turning",
    flags: `${SCATTERED} --points 1 --size 600 --vx 0.9 --force linear --threshold 560`,
    isLeftOutOfCycles: true,
    showsLogo: "balls",
  },
} satisfies Record<string, Preset>;

export type PresetName = keyof typeof TABLE;
/** The built-in presets, in the order in which a cycle shows them. */
export const PRESETS: Readonly<Record<PresetName, Preset>> = TABLE;
export const PRESET_NAMES = Object.keys(PRESETS) as PresetName[];

/** The built-in preset that a scene starts from, if there is one. */
export function presetOf({ preset }: { readonly preset: string | null }): Preset | undefined {
  return isBuiltIn(preset) ? PRESETS[preset] : undefined;
}

export function isBuiltIn(name: string | null): name is PresetName {
  return name !== null && Object.hasOwn(PRESETS, name);
}

/** The name of a preset or a section, as it is compared. */
export function plainName(name: string): string {
  return name.trim().normalize().toLowerCase().replaceAll(/\s+/g, " ");
}

/** Accepts any names. `checkPresets` validates them once the sections are known. */
export const presetList: ValueType<string> = {
  label: "NAME",
  choices: PRESET_NAMES,
  accepts: `${PRESET_NAMES.join(", ")} or the name of a section, or several with commas between`,
  parse(text) {
    const names = text.split(",").map(plainName);
    return names.length <= MAX_SECTIONS && names.every(Boolean) ? names.join() : undefined;
  },
};

export const backdropList: ValueType<string> = {
  label: "PRESET",
  choices: PRESET_NAMES,
  accepts: `${PRESET_NAMES.join(", ")}, or several with commas between`,
  parse(text) {
    const list = presetList.parse(text);
    return list?.split(",").every(isBuiltIn) ? list : undefined;
  },
};

/** Refuses a list with a name that is neither built in nor a section's. `subject` is what gave it. */
export function checkPresets(
  list: string | null | undefined,
  sections: readonly string[],
  subject: string,
): void {
  const unknown = list?.split(",").find((name) => !isBuiltIn(name) && !sections.includes(name));
  if (unknown === undefined) return;
  const known = [...sections.slice(0, 12), ...PRESET_NAMES];
  throw new InputError(
    `${subject} takes ${known.slice(0, -1).join(", ")} or ${
      known.at(-1)
    }, or several with commas between, not ${quote(unknown)}`,
  );
}
