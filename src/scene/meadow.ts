import { STROKE_FIELDS } from "../paint/light.ts";
import type { Random } from "../physics/random.ts";
import type { LightState } from "./state.ts";

// Lengths are in simulation pixels, and times in steps.
const BLADES = 240;
const ROOT_RADIUS = 3.4;
const SHORTEST = 110;
const TALLEST = 460;
/** The light that every blade has, and the most that a lamp adds, which falls to a quarter at `LAMP_REACH`. */
const AMBIENT = 0.05;
const LAMP_AMOUNT = 0.6;
const LAMP_REACH = 110;
const SWAY_PERIOD = 420;

/** A light that shines on the grass. Its place is in the painter's pixels. */
export interface Lamp {
  readonly x: number;
  readonly y: number;
  readonly strength: number;
}

/** Blades of grass along the bottom of the picture, which sway, and show where a lamp is near. */
export class Meadow {
  /** `root` is a share of the width, and `lean` is a share of the blade's height. */
  readonly #blades: { root: number; height: number; lean: number; tone: number }[];
  readonly #strokes = new Float32Array(STROKE_FIELDS * BLADES);

  constructor(readonly state: LightState, random: Random) {
    this.#blades = Array.from({ length: BLADES }, (_, i) => ({
      root: (i + random.between(-3, 3)) / BLADES,
      height: SHORTEST + (TALLEST - SHORTEST) * random.next() ** 2.5,
      lean: random.between(-0.32, 0.32),
      tone: random.between(0.72, 0.95),
    }));
  }

  /** One stroke for each blade, from its tip to its root. */
  strokesAt(time: number, lamps: readonly Lamp[]): Float32Array {
    const { painter, scale } = this.state;
    const reach = LAMP_REACH * scale;
    const near = lamps.filter(({ y, strength }) =>
      strength > 0.01 && y > painter.height - (TALLEST + 2 * LAMP_REACH) * scale
    );
    this.#blades.forEach(({ root, height, lean, tone }, i) => {
      const length = height * scale;
      const x = root * painter.width;
      const bend = length * (lean + 0.06 * Math.sin(2 * Math.PI * time / SWAY_PERIOD + 9 * root));
      let amount = AMBIENT;
      for (const lamp of near) {
        const across = (lamp.x - x) / reach;
        const down = (lamp.y - painter.height + 0.4 * length) / reach;
        const falloff = 1 / (1 + across * across + down * down);
        amount += LAMP_AMOUNT * lamp.strength * falloff * falloff;
      }
      const strokes = this.#strokes;
      let at = STROKE_FIELDS * i;
      strokes[at++] = x + bend;
      strokes[at++] = painter.height - length;
      strokes[at++] = x;
      strokes[at++] = painter.height;
      strokes[at++] = ROOT_RADIUS * scale;
      strokes[at++] = 0.24 * bend;
      strokes[at++] = tone;
      strokes[at] = amount;
    });
    return this.#strokes;
  }
}
