import { isPale } from "../../image/oklab.ts";
import { lerp, WHITE } from "../../image/pixel.ts";
import type { Sprite } from "../../paint/sprite.ts";
import { Random, Stream } from "../../physics/random.ts";
import { LightColors } from "../colors.ts";
import { GlowDrawing, type GlowPen, starSprite } from "../glow.ts";
import { colorAt } from "../grain_drawing.ts";
import type { LightMode } from "../mode.ts";
import { isMono } from "../palette.ts";
import type { LightState } from "../state.ts";

const MAX_HEADS = 50;
const STARS = 110;
/**
 * The steps in which the nearest stars drift across the screen. Nothing stays still, to avoid
 * burn-in.
 */
const STAR_CROSSING = 40_000;

/** The heads of comets, and faint stars. Dust makes the tails. */
export const comets: LightMode = { extent: () => 0, start: (state) => new Comets(state) };

class Comets extends GlowDrawing<Record<"glow" | "core" | "star", Sprite>> {
  readonly #colors: LightColors;
  /** Places are shares of the screen. */
  readonly #stars: { x: number; y: number; opacity: number }[];

  constructor(state: LightState) {
    super(state, (scale) => ({
      glow: starSprite(400 * scale, 0.15, 1),
      core: starSprite(120 * scale, 0.1, 2.2),
      star: starSprite(12 * scale, 0.28, 1.6),
    }));
    const random = new Random(state.seed, Stream.places);
    this.#colors = new LightColors(state);
    this.#stars = Array.from({ length: STARS }, () => ({
      x: random.next(),
      y: random.next(),
      opacity: 0.2 + 0.7 * random.next() ** 4,
    }));
  }

  protected paint(pen: GlowPen, time: number): void {
    const { centers, previousCenters: before, blend, steps, options, painter } = this.state;
    const { glow, core, star } = this.sprites;
    const colors = this.#colors.now;
    // The brightest light burns to white, and the thickest ink to black.
    const limit = isMono(options) ? options.foreground : isPale(options.background) ? 0 : WHITE;
    const starColor = lerp(colors[0], limit, 190);
    for (const { x, y, opacity } of this.#stars) {
      const drifted = (1 + x + opacity * time / STAR_CROSSING) % 1;
      pen(star, drifted * painter.width, y * painter.height, starColor, opacity);
    }
    for (let body = 0; body < Math.min(centers.length, MAX_HEADS); body++) {
      const x = before.x[body] + blend * (centers.x[body] - before.x[body]);
      const y = before.y[body] + blend * (centers.y[body] - before.y[body]);
      const color = colorAt(colors, body / centers.length, steps);
      pen(glow, x, y, color, 1);
      pen(core, x, y, lerp(color, limit, limit ? 256 : 150), 1);
    }
  }
}
