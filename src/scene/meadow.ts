import { STROKE_FIELDS } from "../paint/light.ts";
import type { Random } from "../physics/random.ts";
import type { SceneState } from "./state.ts";

// Lengths are in simulation pixels, and times in steps.
const BLADES = 240;
const SHORTEST = 110;
const TALLEST = 460;
/** The light that every blade has, and the most that a lamp adds, which is halved at `LAMP_REACH`. */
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

  constructor(readonly state: SceneState, random: Random) {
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
    const near = lamps.filter(({ y, strength }) =>
      strength > 0.02 && y > painter.height - (TALLEST + 2 * LAMP_REACH) * scale
    );
    this.#blades.forEach(({ root, height, lean, tone }, i) => {
      const length = height * scale;
      const x = root * painter.width;
      const bend = length * (lean + 0.06 * Math.sin(2 * Math.PI * time / SWAY_PERIOD + 9 * root));
      let amount = AMBIENT;
      for (const lamp of near) {
        const squared = (lamp.x - x) ** 2 + (lamp.y - painter.height + 0.4 * length) ** 2;
        amount += LAMP_AMOUNT * lamp.strength / (1 + squared / (LAMP_REACH * scale) ** 2) ** 2;
      }
      const stroke = [
        x + bend,
        painter.height - length,
        x,
        painter.height,
        3.4 * scale,
        0.24 * bend,
      ];
      this.#strokes.set([...stroke, tone, amount], STROKE_FIELDS * i);
    });
    return this.#strokes;
  }
}
