import { isPale } from "../../image/oklab.ts";
import { WHITE } from "../../image/pixel.ts";
import type { Mode } from "../mode.ts";
import { isMono } from "../palette.ts";
import { Crowd, type CrowdStyle } from "./crowd.ts";

const STYLE: CrowdStyle = { halfLife: 2, brightness: 0.17, leastGrains: 100_000, spread: 12 };
/** A body this many times as heavy as the last is a core. It glows as these spots: radius, and amount. */
const CORE_MASS = 1000, CORE_GLOW = [[45, 1.2], [110, 0.4], [330, 0.08]], CORE_COLOR = 0xffdcb0;
/** This many bodies stand out as single stars, up to this radius. */
const STARS = 600, STAR_RADIUS = 4, STAR_AMOUNT = 3;

/** The crowd of the preset: fainter, with more stars than bodies, bright ones among them, and glowing cores. */
export const galaxy: Mode = { extent: () => 0, start: (state) => new Galaxy(state, STYLE) };

class Galaxy extends Crowd {
  override step(): void {
    super.step();
    this.#addStars();
  }

  #addStars(): void {
    const {
      light,
      state: { world: { bodies: { mass, count } }, centers: { x, y }, scale, steps, options },
    } = this;
    const dawn = Math.min(steps / 20, 1), isPlain = isMono(options) || isPale(options.background);
    const color = isPlain ? this.hue : CORE_COLOR;
    for (let core = 0; mass[core] > CORE_MASS * mass[count - 1]; core++) {
      for (const [radius, amount] of CORE_GLOW) {
        light.setColor(color, dawn * amount);
        light.spot(x[core], y[core], radius * scale, 1);
      }
    }
    light.setColor(isPlain ? color : WHITE, dawn * STAR_AMOUNT);
    for (let star = 1; star <= STARS; star++) {
      // Mostly the outer ones, which are slow enough to stay points.
      const body = Math.floor((count - 1) * (star / STARS) ** 0.35),
        brightness = (star * Math.SQRT2 % 1) ** 3;
      const radius = STAR_RADIUS * scale * (0.45 + 0.55 * brightness);
      light.spot(
        x[body],
        y[body],
        Math.max(radius, 1.2),
        (0.2 + 0.8 * brightness) * Math.min(radius / 1.2, 1) ** 2,
      );
    }
  }
}
