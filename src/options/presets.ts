import { InputError, quote } from "../errors.ts";
import type { ValueType } from "./values.ts";

export const MAX_SECTIONS = 500;

const SCATTERED = "--start scatter --correct-bounce";
/** In software grains are not drawn between steps, so they take one to each frame of a common display. */
const DUST = `${SCATTERED} --mode none --delay 16667 --dust`;
/** Bodies with bright heads, that shed dust. */
const SHEDDING =
  `${SCATTERED} --mode tails --trail light --color-shift 40 --delay 16667 --dust-source wakes --dust`;
const LIGHT = `${SCATTERED} --trail light --mode`;

/** Tuned scenes, in the order that they are shown. Each is no more than a command line. */
export const PRESETS = {
  veils: {
    about: "sheets of light that pour out of unseen suns",
    flags: `${DUST} 70000 --dust-source jets --points 4 --size 36 --strength 0.1 --threshold 290 ` +
      "--vx 0.5",
  },
  silk: {
    about: "fine curves that weave a glowing veil",
    flags: `${LIGHT} splines --points 7 --size 36 --strength 0.4 --threshold 1300 --vx 2 ` +
      "--segments 900",
  },
  halos: {
    about: "rings of smoke that trade their dust",
    flags: `${DUST} 70000 --dust-source rings --points 3 --force linear --strength 0.25 ` +
      "--size 30 --threshold 220 --vx 1.5 --nowalls",
  },
  filings: {
    about: "the lines of force, combed out over the whole screen",
    flags: `${DUST} 55000 --points 4 --strength 0.22 --threshold 170 --vx 0.8`,
  },
  galaxy: {
    about: "a hundred thousand stars that wind into arms",
    flags: "--points 25000 --size 1 --start discs --strength 0.0127 --threshold 14 --nowalls " +
      "--nomaxspeed --delay 40000 --bloom 0.7",
    /** After this many steps it has blurred, and another takes its place. */
    life: 750,
  },
  prism: {
    about: "panes of glass that split the light",
    flags: `${LIGHT} polygons --points 6 --size 40 --strength 0.5 --threshold 1000 --vx 3 ` +
      "--segments 420 --color-shift 2 --palette rainbow",
  },
  flames: {
    about: "tongues of fire that fold over each other",
    flags: `${DUST} 70000 --dust-source jets --points 5 --force linear --strength 0.22 ` +
      "--size 30 --threshold 640 --vx 1.8 --palette sunset",
  },
  comets: {
    about: "comets that swing past each other",
    flags:
      `${SHEDDING} 60000 --points 8 --size 18 --force linear --strength 0.085 --threshold 520 ` +
      "--vx 3.2 --nowalls --segments 40 --bloom 0.8",
  },
  lava: {
    about: "molten folds",
    flags: `${LIGHT} filled-splines --points 9 --size 32 --strength 0.3 --threshold 1300 --vx 2 ` +
      "--segments 600 --palette ember",
  },
  loom: {
    about: "string art that turns, and opens like a flower",
    flags:
      "--mode lines --trail light --orbit --force linear --nowalls --nomaxspeed --radius 820 " +
      "--vmult 0.36 --threshold 620 --strength 0.9 --segments 560 --color-shift 1 --bloom 0.8",
  },
  fireflies: {
    about: "sparks that dart about, and shed their glow",
    flags: `${SHEDDING} 14000 --points 18 --size 18 --strength 0.16 --threshold 600 --vx 1.1 ` +
      "--segments 24 --bloom 1.4 --palette #d8ff3a,#ffc43d,#ff9a1f,#ffc43d,#d8ff3a,#4dffa0",
  },
  fluid: {
    about: "ripples that meet, and part round the pointer",
    flags:
      `${DUST} 60000 --dust-source wakes --points 11 --size 30 --strength 0.12 --threshold 600 ` +
      "--vx 1.5 --mouse --mouse-size 50 --palette ocean --bloom 0.5",
  },
  gather: {
    about: "dust that gathers into your logo, your words or the time",
    flags: `${DUST} 80000 --dust-source logo --points 4 --size 36 --strength 0.1 --threshold 290 ` +
      "--vx 0.5 --bloom 0.4",
  },
  original: {
    about: "the motion that the original has by default",
    flags: "--threshold 200 --correct-bounce",
  },
  logo: {
    about: "one large logo, drifting and turning",
    flags: `${SCATTERED} --points 1 --size 600 --vx 0.9 --force linear --threshold 560`,
  },
} as const;

export type PresetName = keyof typeof PRESETS;
export const PRESET_NAMES = Object.keys(PRESETS) as PresetName[];

export function isBuiltIn(name: string | null): name is PresetName {
  return PRESET_NAMES.includes(name as PresetName);
}

/** The name of a preset or a section, as it is compared. */
export function plainName(name: string): string {
  return name.trim().normalize().toLowerCase().replaceAll(/\s+/g, " ");
}

/** Any names are read, since those of sections are known only later. See `checkPresets`. */
export const presetList: ValueType<string> = {
  label: "NAME",
  choices: PRESET_NAMES,
  accepts: `${PRESET_NAMES.join(", ")} or the name of a section, or several with commas between`,
  parse(text) {
    const names = text.split(",").map(plainName);
    return names.length <= MAX_SECTIONS && names.every(Boolean) ? names.join() : undefined;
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
