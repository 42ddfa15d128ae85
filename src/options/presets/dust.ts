import { type Preset, SCATTERED } from "./preset.ts";

const DUST = `${SCATTERED} --mode none --delay 16667 --dust`;
/** For presets with a look of their own, which stands in for tails of light. */
const LIGHTS = `${SCATTERED} --mode tails --trail light --delay 16667`;

export const DUST_PRESETS = {
  veils: {
    about: "sheets of light that fold over each other",
    flags: `${DUST} 40000 --dust-source jets --points 4 --size 36 --strength 0.1 --threshold 290 ` +
      "--vx 0.5",
    dust: {
      inPlaceOf: "jets",
      source: "curtains",
      brightness: 1.35,
      halfLife: 10,
      ageing: { rise: 0.12, fall: 0.55, toneShift: 0.12 },
      maxCell: [80, 70],
      dots: [160_000, 80_000],
    },
  },
  halos: {
    about: "rings of smoke that curl away",
    flags: `${DUST} 36000 --dust-source rings --points 3 --size 30 --strength 0.03 ` +
      "--threshold 3000 --vx 0.3",
    dust: {
      inPlaceOf: "rings",
      source: "smokeRings",
      brightness: 0.66,
      halfLife: 9,
      ageing: { rise: 0.07, fall: 0.7, toneShift: 0.15 },
      maxCell: [80, 60],
      dots: [120_000, 80_000],
    },
  },
  filings: {
    about: "the lines of force, combed out over the whole screen",
    flags: `${LIGHTS} --points 4 --size 30 --strength 0.02 --threshold 3000 --vx 0.8`,
    look: "filings",
  },
  flames: {
    about: "tongues of fire, hottest at their roots",
    flags:
      `${DUST} 46000 --dust-source jets --points 3 --size 30 --strength 0.05 --threshold 400 ` +
      "--palette #ffa838,#ff7818,#ff5008,#f03008,#c01810,#f03008,#ff5008,#ff7818",
    look: "embers",
    dust: {
      inPlaceOf: "jets",
      source: "burners",
      brightness: 4.6,
      halfLife: 4,
      ageing: { rise: 0.03, fall: 0.8, toneShift: 0.5 },
      maxCell: [60, 90],
      dots: [190_000, 230_000],
      hasFixedColors: true,
    },
  },
  comets: {
    about: "comets that swing past each other",
    flags: `${DUST} 32000 --dust-source wakes --points 7 --size 18 --force linear ` +
      "--strength 0.06 --threshold 420 --vx 2 --nowalls",
    look: "comets",
    dust: {
      inPlaceOf: "wakes",
      source: "tails",
      brightness: 0.9,
      halfLife: 4,
      ageing: { rise: 0.01, fall: 1, toneShift: 0.1 },
      maxCell: [40, 60],
      dots: [130_000, 90_000],
    },
  },
  fireflies: {
    about: "small lights that pulse in the dark, near and far",
    flags: `${LIGHTS} --points 110 --size 10 --strength 0.001 --threshold 3000 --vx 0.4 ` +
      "--palette #b8ff30,#ffd040,#ffa028,#ffd040,#b8ff30,#4dffa0",
    look: "fireflies",
  },
  fluid: {
    about: "ripples that meet, and part round the pointer",
    flags: `${DUST} 56000 --dust-source wakes --points 7 --size 30 --strength 0.002 ` +
      "--threshold 3000 --vx 0.5 --mouse --mouse-size 50 --palette #10d0e0,#10a8f8,#1888ff,#3070ff,#1888ff,#10a8f8",
    dust: {
      inPlaceOf: "wakes",
      source: "water",
      brightness: 0.62,
      halfLife: 4,
      ageing: { rise: 0.1, fall: 0.1, toneShift: 0 },
      maxCell: [90, 60],
      dots: [280_000, 120_000],
    },
  },
  gather: {
    about: "calm dust, out of which your logo, your words or the time form",
    flags: `${DUST} 32000 --dust-source logo --points 4 --size 36 --strength 0.1 --threshold 290 ` +
      "--vx 0.5",
    isLeftOutOfCycles: true,
    showsLogo: "formed",
  },
} satisfies Record<string, Preset>;
