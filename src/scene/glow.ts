// Points of light that are drawn as sprites, and so stay sharp as they move.
import { isPale } from "../image/oklab.ts";
import { premultiply, toByte } from "../image/pixel.ts";
import { type Painter, SUBPIXELS } from "../paint/painter.ts";
import { discSprite, type Sprite } from "../paint/sprite.ts";
import { SUNRISE } from "./grain_drawing.ts";
import type { Drawing } from "./mode.ts";
import type { LightState } from "./state.ts";

/** Draws a white sprite in a colour, at a place in the painter's pixels. */
export type GlowPen = (
  sprite: Sprite,
  x: number,
  y: number,
  color: number,
  opacity: number,
) => void;

/**
 * A pen that adds light or, on a pale background, paints normally. It fades in as a scene starts.
 */
export function glowPenOf(painter: Painter, { options, steps }: LightState): GlowPen {
  // A tint with no alpha hides nothing of what is beneath, so its colour is simply added.
  const mask = isPale(options.background) ? -1 : 0xffffff;
  const sunrise = Math.min(steps / SUNRISE, 1);
  return (sprite, x, y, color, opacity) => {
    const tint = premultiply(color, toByte(sunrise * Math.min(opacity, 1))) & mask;
    painter.sprite(sprite, Math.round(x * SUBPIXELS), Math.round(y * SUBPIXELS), tint);
  };
}

/**
 * A glow that falls to half at `halfWidth`, a share of its radius. A `peak` over 1 makes the middle
 * solid.
 */
export function starSprite(diameter: number, halfWidth: number, peak: number): Sprite {
  return discSprite(diameter, (x, y) => {
    const squared = x * x + y * y;
    return [1, Math.min(peak * (1 - squared) ** 3 / (1 + squared / halfWidth ** 2), 1)];
  });
}

/** A drawing made only of glow sprites, which are drawn over the dust again in each frame. */
export abstract class GlowDrawing<Sprites> implements Drawing {
  protected sprites: Sprites;
  #drawnTime = NaN;

  /** `makeSprites` is given the painter's pixels per simulation pixel. */
  constructor(
    protected readonly state: LightState,
    private readonly makeSprites: (scale: number) => Sprites,
  ) {
    this.sprites = makeSprites(state.scale);
  }

  /** `time` is in steps, and has a fraction. */
  protected abstract paint(pen: GlowPen, time: number): void;

  reshape(): void {
    this.sprites = this.makeSprites(this.state.scale);
  }

  prepare(): boolean {
    return this.#time !== this.#drawnTime;
  }

  draw(painter: Painter): void {
    this.#drawnTime = this.#time;
    this.paint(glowPenOf(painter, this.state), this.#drawnTime);
  }

  get #time(): number {
    return this.state.steps - 1 + this.state.blend;
  }
}
