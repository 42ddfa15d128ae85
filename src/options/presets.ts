/** Tuned scenes. Each is no more than a command line. */
export const PRESETS = {
  fireflies: {
    about: "a swarm of glowing sparks",
    flags: "--points 36 --size 14 --glow --threshold 130 --viscosity 0.9995",
  },
  silk: {
    about: "fine curves that weave a fading veil",
    flags: "--mode splines --points 7 --size 26 --threshold 260 --trail fade --segments 420 " +
      "--color-shift 4 --correct-bounce",
  },
  comets: {
    about: "tails that circle and break away",
    flags: "--mode tails --points 12 --size 12 --threshold 140 --orbit --vmult 0.8 --trail fade " +
      "--segments 420 --palette sunset --correct-bounce",
  },
  prism: {
    about: "stacked panes in every hue",
    flags: "--mode polygons --points 4 --size 34 --threshold 340 --trail fade --segments 300 " +
      "--color-shift 2 --palette rainbow --correct-bounce",
  },
  fluid: {
    about: "a clump that ripples under the pointer",
    flags: "--points 300 --size 10 --viscosity 0.8 --mouse --mouse-size 40 --palette ocean",
  },
  loom: {
    about: "string art that swings to and fro",
    flags: "--mode lines --points 5 --force linear --orbit --vmult 0.9 --threshold 380 " +
      "--trail fade --segments 260 --color-shift 2 --palette neon --correct-bounce",
  },
  lava: {
    about: "molten folds",
    flags: "--mode filled-splines --points 8 --size 24 --threshold 320 --trail fade " +
      "--segments 360 --color-shift 2 --palette ember --correct-bounce",
  },
  original: {
    about: "the motion that the original has by default",
    flags: "--threshold 200 --correct-bounce",
  },
  logo: {
    about: "one large model or image, drifting and turning",
    flags: "--points 1 --size 400 --radius 1 --vx 0.7 --vy 0.45 --force linear --threshold 450 " +
      "--correct-bounce",
  },
} as const;

export type PresetName = keyof typeof PRESETS;
export const PRESET_NAMES = Object.keys(PRESETS) as PresetName[];
