import type { Painter } from "../../paint/painter.ts";
import { discSprite, type Sprite } from "../../paint/sprite.ts";
import { Random, Stream } from "../../physics/random.ts";
import { TURN } from "../../physics/turns.ts";
import { LightColors } from "../colors.ts";
import { smoothstep } from "../ease.ts";
import { FrameDrawing } from "../frame_drawing.ts";
import { glowPenOf } from "../glow.ts";
import { type Lamp, Meadow } from "../meadow.ts";
import type { LightMode } from "../mode.ts";
import { gainOf } from "../scene_light.ts";
import type { LightState } from "../state.ts";

// Lengths are in simulation pixels, and times in steps.
const MAX_FLIES = 400;
/** The share of the flies that are too near to be in focus, and the diameters of their discs. */
const BLURRED_SHARE = 0.17;
const DISC_DIAMETERS = [34, 46, 60, 78, 100, 132, 176];
/** The spots that make a fly in focus: a radius, and an amount of light. */
const SPOTS = [[5, 4], [7.5, 3], [12, 1.1], [21, 0.5], [38, 0.24], [72, 0.105]]
  .map(([radius, amount]) => ({ radius, amount }));
/** Each spot is this much fainter, so that the wide spots of dim flies need not be drawn at all. */
const FAINTEST = 0.03;
/** In the painter's pixels. A smaller spot would flicker as it crosses pixels, so it is dimmer instead. */
const MIN_RADIUS = 1.3;
/** The time from one pulse to the next. */
const SHORTEST_PULSE = 190;
const LONGEST_PULSE = 420;
/** The box is shown this much larger than the screen, so that flies turn back out of sight. */
const OVERSCAN = 1.14;

/** Each body is a small light that wanders and pulses. */
export const fireflies: LightMode = { extent: () => 0, start: (state) => new Fireflies(state) };

interface Fly {
  /** From 0 for the furthest to 1 for the nearest that is in focus. Above 1, the fly is blurred. */
  readonly nearness: number;
  readonly period: number;
  /** In turns: its place on the palette, and in its pulse and its wandering. */
  readonly tone: number;
  readonly phase: number;
}

class Fireflies extends FrameDrawing {
  readonly #colors: LightColors;
  readonly #flies: Fly[];
  readonly #meadow: Meadow;
  #discs: Sprite[];
  #time = 0;

  constructor(state: LightState) {
    super(state);
    const random = new Random(state.seed, Stream.poses);
    const count = Math.min(state.world.bodies.count, MAX_FLIES);
    this.#colors = new LightColors(state);
    this.#meadow = new Meadow(state, random);
    this.#discs = this.#newDiscs();
    this.#flies = Array.from({ length: count }, (_, i) => ({
      nearness: (i + 0.5) / count / (1 - BLURRED_SHARE),
      period: random.between(SHORTEST_PULSE, LONGEST_PULSE),
      tone: random.next(),
      phase: random.next(),
    }));
  }

  override reshape(zoom: number): void {
    super.reshape(zoom);
    this.#discs = this.#newDiscs();
  }

  protected paint(time: number): void {
    const { light, state: { options, scale } } = this;
    const lamps: Lamp[] = [];
    this.#time = time;
    this.#flies.forEach((fly, body) => {
      if (fly.nearness > 1) return;
      const size = scale * (0.38 + 1.05 * fly.nearness ** 3);
      const glow = gainOf(options) * this.#glowOf(fly) * (0.3 + 0.7 * fly.nearness);
      const [x, y] = this.#placeOf(fly, body);
      const color = this.#colorOf(fly);
      for (const { radius, amount } of SPOTS) {
        if (amount * glow <= FAINTEST) break;
        light.setColor(color, amount * glow - FAINTEST);
        const drawn = Math.max(radius * size, MIN_RADIUS);
        light.spot(x, y, drawn, (radius * size / drawn) ** 2);
      }
      lamps.push({ x, y, strength: glow * fly.nearness ** 2 });
    });
    light.addStrokes(this.#meadow.strokesAt(time, lamps), this.#colors.now);
  }

  /** The nearest flies are out of focus, and show as discs. A larger disc is fainter. */
  draw(painter: Painter): void {
    const pen = glowPenOf(painter, this.state);
    this.#flies.forEach((fly, body) => {
      if (fly.nearness <= 1) return;
      const blur = (fly.nearness - 1) * (1 - BLURRED_SHARE) / BLURRED_SHARE;
      const disc = Math.floor(blur * DISC_DIAMETERS.length);
      const opacity = this.#glowOf(fly) * 0.7 * (DISC_DIAMETERS[0] / DISC_DIAMETERS[disc]) ** 0.7;
      pen(this.#discs[disc], ...this.#placeOf(fly, body), this.#colorOf(fly), opacity);
    });
  }

  /** Where a fly is, in the painter's pixels. Near flies wander further. */
  #placeOf({ nearness, period, phase }: Fly, body: number): [number, number] {
    const { painter: { width, height }, scale } = this.state;
    const [x, y] = this.centerOf(body);
    const angle = TURN * (phase + this.#time / (2.3 * period));
    const reach = scale * (25 + 85 * nearness ** 2);
    const loopX = Math.sin(angle) + 0.4 * Math.sin(2.7 * angle + 9 * phase);
    const loopY = 0.7 * Math.cos(1.3 * angle + 5 * phase) + 0.35 * Math.sin(3.1 * angle);
    // Flies are thickest just above the grass.
    const up = 1 - y / height;
    return [
      width / 2 + OVERSCAN * (x - width / 2) + reach * loopX,
      height * (1 - OVERSCAN * up * (0.45 + 0.5 * up)) + reach * loopY,
    ];
  }

  /** From 0 to 1. A pulse rises quickly, and decays slowly to a faint glow. */
  #glowOf({ period, phase }: Fly): number {
    const share = (1 + this.#time / period + phase) % 1;
    return 0.03 + 0.97 * smoothstep(share / 0.16) * smoothstep((0.95 - share) / 0.7);
  }

  #colorOf({ tone }: Fly): number {
    const colors = this.#colors.now;
    return colors[Math.floor(tone * colors.length)];
  }

  /** A lens draws a point that is out of focus as an even disc with a slightly brighter rim. */
  #newDiscs(): Sprite[] {
    return DISC_DIAMETERS.map((diameter) =>
      discSprite(diameter * this.state.scale, (x, y) => {
        const out = Math.hypot(x, y);
        return [1, (0.78 + 0.22 * out ** 4) * smoothstep((1 - out) / 0.24)];
      })
    );
  }
}
