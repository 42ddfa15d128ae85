import { type Preset, SCATTERED } from "./preset.ts";

const LIGHT = `${SCATTERED} --trail light --mode`;

export const SHAPE_PRESETS = {
  silk: {
    about: "fine curves that weave a glowing veil",
    flags: `${LIGHT} splines --points 7 --size 36 --strength 0.4 --threshold 1300 --vx 2 ` +
      "--segments 900",
  },
  galaxy: {
    about: "a hundred thousand stars in spiral arms",
    flags: "--points 16000 --size 1 --start discs --force linear --strength 0.005 --threshold 0 " +
      "--nowalls --nomaxspeed --delay 40000",
    look: "galaxy",
    life: 2250,
  },
  prism: {
    about: "prisms of glass that split the light",
    flags: `${LIGHT} polygons --points 6 --size 30 --strength 0.002 --threshold 3000 --vx 0.4 ` +
      "--delay 16667 --palette #a000c0,#ff0878,#ff4040,#ffd860,#30f0c0,#00a8ff,#2050ff,#7020ff,#d000ff",
    look: "prism",
  },
  lava: {
    about: "molten drops that run together, under a crust that cracks",
    flags: `${LIGHT} filled-splines --points 12 --size 30 --strength 0.0022 --threshold 3000 ` +
      "--vx 0.55 --delay 16667 --palette #ff7000,#ffb838,#ff2800,#d00048,#5010c0",
    look: "lava",
  },
  loom: {
    about: "string art that opens and closes like wings",
    flags: `${LIGHT} lines --points 3 --size 30 --force linear --strength 0.012 --threshold 700 ` +
      "--vx 1 --nowalls --segments 720 --delay 16667 --bloom 1.4",
    look: "loom",
  },
} satisfies Record<string, Preset>;
