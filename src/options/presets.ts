/** Tuned scenes. Each is no more than a command line. */
export const PRESETS = {
  fireflies: {
    about: "a swarm of glowing sparks",
    flags: "--points 30 --size 20 --glow --threshold 220 --correct-bounce",
  },
  silk: {
    about: "fine curves that weave a fading veil",
    flags: "--mode splines --points 8 --size 30 --threshold 380 --trail fade --segments 420 " +
      "--correct-bounce",
  },
  comets: {
    about: "tails that swing through each other",
    flags: "--mode tails --points 18 --size 10 --force linear --threshold 180 --vx 1.6 --vy 0.9 " +
      "--trail fade --segments 150 --color-shift 2 --palette aurora --correct-bounce",
  },
  prism: {
    about: "panes that twist into a ribbon of every hue",
    flags: "--mode polygons --points 4 --force linear --orbit --vmult 1.5 --threshold 240 " +
      "--trail fade --segments 240 --color-shift 1 --palette rainbow --correct-bounce",
  },
  fluid: {
    about: "a clump that ripples under the pointer",
    flags: "--points 300 --size 10 --viscosity 0.8 --mouse --mouse-size 40 --palette ocean",
  },
  loom: {
    about: "string art that swings to and fro",
    flags: "--mode lines --points 5 --size 60 --threshold 450 --trail fade --segments 200 " +
      "--color-shift 2 --palette neon --correct-bounce",
  },
  lava: {
    about: "molten folds",
    flags: "--mode filled-splines --points 11 --size 28 --threshold 360 --trail fade " +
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
