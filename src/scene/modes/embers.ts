import { discSprite, type Sprite } from "../../paint/sprite.ts";
import { Random, Stream } from "../../physics/random.ts";
import { GOLDEN } from "../../physics/turns.ts";
import { GlowDrawing, type GlowPen } from "../glow.ts";
import type { LightMode } from "../mode.ts";
import { isMono } from "../palette.ts";
import type { LightState } from "../state.ts";

const EMBERS = 70;
/** In simulation pixels. */
const DIAMETERS = [12, 17, 24];

/** Sparks that rise from a fire, and go out. Dust makes the flames. */
export const embers: LightMode = { extent: () => 0, start: (state) => new Embers(state) };

class Embers extends GlowDrawing<Sprite[]> {
  /** A flight takes `period` steps, and ends at `reach` of the screen's height. */
  readonly #embers: { phase: number; period: number; reach: number }[];

  constructor(state: LightState) {
    super(state, (scale) => DIAMETERS.map((diameter) => sparkSprite(diameter * scale)));
    const random = new Random(state.seed, Stream.places);
    this.#embers = Array.from({ length: EMBERS }, () => ({
      phase: random.next(),
      period: random.between(230, 420),
      reach: random.between(0.65, 1.1),
    }));
  }

  protected paint(pen: GlowPen, time: number): void {
    const { options, scale, painter: { width, height } } = this.state;
    const color = options.palette && !isMono(options) ? options.palette[0] : options.foreground;
    this.#embers.forEach(({ phase, period, reach }, i) => {
      const flights = 1 + phase + time / period;
      const share = flights % 1;
      // Each flight starts from a new place.
      const start = (31 * phase + Math.floor(flights) * GOLDEN) % 1;
      const sway = 70 * Math.sin(5 * share + 40 * start) + 18 * Math.sin(14 * share + 90 * start);
      const x = width * (0.04 + 0.92 * start) + scale * share * sway;
      const y = height * (1 - reach * share);
      const opacity = Math.min(5 * share, 2.2 * (1 - share)) * (0.8 + 0.2 * Math.sin(25 * share));
      pen(this.sprites[i % DIAMETERS.length], x, y, color, opacity);
    });
  }
}

/** A glow that is stretched upwards, like the motion blur of a fast spark. */
function sparkSprite(diameter: number): Sprite {
  return discSprite(diameter, (x, y) => {
    const edge = (1 - x * x - y * y) ** 2;
    return [1, Math.min(1.7 * edge / (1 + 70 * x * x + 9 * y * y), 1)];
  });
}
