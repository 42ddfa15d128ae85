import { type Preset, SCATTERED } from "./preset.ts";

const LIGHT = `${SCATTERED} --trail light --mode`;

export const SHAPE_PRESETS = {
  silk: {
    about: "fine curves that weave a glowing veil",
    flags: `${LIGHT} splines --points 7 --size 36 --strength 0.4 --threshold 1300 --vx 2 ` +
      "--segments 900",
  },
  galaxy: {
    about: "a hundred thousand stars that wind into arms",
    flags: "--points 25000 --size 1 --start discs --strength 0.0127 --threshold 14 --nowalls " +
      "--nomaxspeed --delay 40000 --bloom 0.7",
    look: "galaxy",
    life: 750,
  },
  prism: {
    about: "panes of glass that split the light",
    flags: `${LIGHT} polygons --points 6 --size 40 --strength 0.5 --threshold 1000 --vx 3 ` +
      "--segments 420 --color-shift 2 --palette rainbow",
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
} satisfies Record<string, Preset>;
