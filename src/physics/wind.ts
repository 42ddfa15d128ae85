import { WAVES } from "./kernels/dust.wasm.ts";
import type { Random } from "./random.ts";

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** Lengths are in simulation pixels, and times in steps. */
export interface WindStyle {
  /** The upward acceleration, as a share of the box's height, so that flames suit any screen. */
  readonly lift: number;
  /** The acceleration that the longest wave gives. Shorter waves give less. */
  readonly strength: number;
  readonly longestWave: number;
  readonly shortestWave: number;
  /** The time in which the longest wave repeats. Shorter waves are quicker. */
  readonly period: number;
  /** How fast the whole pattern of eddies rises. */
  readonly rise: number;
}

/**
 * Turbulence, as a sum of travelling waves. Each wave pushes along its own crests, so the wind
 * swirls grains about and does not herd them.
 */
export class Wind {
  /** For each wave: turns per pixel across and down, its phase in turns, and its push per turn. */
  readonly #waves = new Float32Array(4 * WAVES);
  readonly #firstPhases: number[] = [];
  readonly #turnsPerStep: number[] = [];

  constructor({ strength, longestWave, shortestWave, period, rise }: WindStyle, random: Random) {
    const firstAngle = random.between(0, 2 * Math.PI);
    for (let wave = 0; wave < WAVES; wave++) {
      const size = (shortestWave / longestWave) ** (wave / (WAVES - 1));
      const length = longestWave * size;
      const angle = firstAngle + wave * GOLDEN_ANGLE;
      const down = Math.sin(angle) / length;
      const push = strength * Math.sqrt(size) * length;
      this.#waves.set([Math.cos(angle) / length, down, 0, push], 4 * wave);
      this.#firstPhases.push(random.next());
      this.#turnsPerStep.push(random.between(0.7, 1.3) / (period * Math.sqrt(size)) + down * rise);
    }
  }

  wavesAt(steps: number): Float32Array {
    for (let wave = 0; wave < WAVES; wave++) {
      this.#waves[4 * wave + 2] = (this.#firstPhases[wave] + steps * this.#turnsPerStep[wave]) % 1;
    }
    return this.#waves;
  }
}
