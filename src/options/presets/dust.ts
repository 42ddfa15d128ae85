import { type Preset, SCATTERED } from "./preset.ts";

/** In software grains are not drawn between steps, so they take one to each frame of a common display. */
const DUST = `${SCATTERED} --mode none --delay 16667 --dust`;
/** Bodies with bright heads, that shed dust. */
const SHEDDING =
  `${SCATTERED} --mode tails --trail light --color-shift 40 --delay 16667 --dust-source wakes --dust`;

export const DUST_PRESETS = {
  veils: {
    about: "sheets of light that pour out of unseen suns",
    flags: `${DUST} 70000 --dust-source jets --points 4 --size 36 --strength 0.1 --threshold 290 ` +
      "--vx 0.5",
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
    about: "calm dust, out of which your logo, your words or the time form",
    flags: `${DUST} 32000 --dust-source logo --points 4 --size 36 --strength 0.1 --threshold 290 ` +
      "--vx 0.5 --bloom 0.4",
    isLeftOutOfCycles: true,
    showsLogo: "formed",
  },
} satisfies Record<string, Preset>;
