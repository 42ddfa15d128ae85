const SCATTERED = "--start scatter --correct-bounce";
/** Grains are not drawn between steps, so they take one step to each frame of a common display. */
const DUST = `${SCATTERED} --mode none --delay 16667 --dust`;
const LIGHT = `${SCATTERED} --trail light --mode`;

/** Tuned scenes, in the order that `--cycle` shows them. Each is no more than a command line. */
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
    flags: "--points 100000 --size 1 --start discs --strength 0.0022 --threshold 14 --nowalls " +
      "--nomaxspeed --delay 33333",
    /** After this many steps it has blurred, and another takes its place. */
    life: 900,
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
    about: "tails that swing through each other",
    flags: `${LIGHT} tails --points 36 --size 9 --force linear --strength 0.3 --threshold 420 ` +
      "--vx 2.5 --segments 420 --color-shift 2",
  },
  lava: {
    about: "molten folds",
    flags: `${LIGHT} filled-splines --points 9 --size 32 --strength 0.3 --threshold 1300 --vx 2 ` +
      "--segments 600 --palette ember",
  },
  loom: {
    about: "string art that swings to and fro",
    flags: `${LIGHT} lines --points 6 --size 60 --threshold 950 --vx 6 --segments 300 ` +
      "--color-shift 1",
  },
  fireflies: {
    about: "a swarm of glowing sparks",
    flags: `${SCATTERED} --points 120 --size 22 --glow --strength 0.12 --threshold 480`,
  },
  fluid: {
    about: "a pool of beads that ripples under the pointer",
    flags: `${SCATTERED} --points 400 --size 26 --viscosity 0.997 --strength 0.02 ` +
      "--threshold 400 --mouse --mouse-size 200 --palette ocean",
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
