import { massOf, sizeOf } from "../physics/bodies.ts";
import { type Painter, SUBPIXELS } from "../raster/painter.ts";
import { OPAQUE } from "../raster/pixel.ts";
import type { Sprite } from "../raster/sprite.ts";
import { ballSprites } from "./ball_sprites.ts";
import type { Stage } from "./mode.ts";

/** A press picks up the nearest body within this many of its sizes. */
const REACH = 10;
const MARKER_DIAMETER = 10;

/** The mouse, or one finger. */
export type HandId = "mouse" | bigint;

/** What the mouse and fingers do to the bodies. Positions are in screen pixels. */
export class Hands {
  readonly #stage: Stage;
  readonly #holding = new Map<HandId, number>();
  #marker: Sprite | null = null;

  constructor(stage: Stage) {
    this.#stage = stage;
  }

  get isHolding(): boolean {
    return this.#holding.size > 0;
  }

  press(hand: HandId, x: number, y: number): void {
    this.release(hand);
    const { world, centers, scale } = this.#stage;
    let nearest = Infinity;
    for (let i = 0; i < centers.length; i++) {
      const distance = Math.hypot(centers.x[i] - x, centers.y[i] - y) / scale;
      if (world.held[i] || distance >= nearest) continue;
      if (distance > REACH * sizeOf(world.bodies.mass[i])) continue;
      nearest = distance;
      this.#holding.set(hand, i);
    }
    this.move(hand, x, y);
  }

  move(hand: HandId, x: number, y: number): void {
    const { world, options, centers, previousCenters, scale } = this.#stage;
    const { bodies } = world;
    const body = this.#holding.get(hand);
    if (body !== undefined) {
      world.held[body] = 1;
      bodies.x[body] = x / scale - bodies.size[body] / 2;
      bodies.y[body] = y / scale - bodies.size[body] / 2;
      bodies.vx[body] = bodies.vy[body] = 0;
      // A ball follows at once, even when paused. A trail catches up in the next step, unbroken.
      if (options.mode === "balls") {
        centers.x[body] = previousCenters.x[body] = x;
        centers.y[body] = previousCenters.y[body] = y;
      }
    }
    if (hand === "mouse" && options.mouse) {
      // It would sit right on top of a held body, and fling it away on release.
      world.hasPointer = body === undefined;
      bodies.x[bodies.count] = x / scale - bodies.size[0] / 2;
      bodies.y[bodies.count] = y / scale - bodies.size[0] / 2;
      bodies.mass[bodies.count] = massOf(options["mouse-size"]);
    }
  }

  release(hand: HandId): void {
    const body = this.#holding.get(hand);
    if (body !== undefined) this.#stage.world.held[body] = 0;
    this.#holding.delete(hand);
  }

  /** The pointer has left the window. */
  leave(): void {
    this.#stage.world.hasPointer = false;
  }

  /** Marks the held bodies in the modes that draw no balls. */
  draw(painter: Painter): void {
    const { options, world: { bodies }, scale } = this.#stage;
    if (!this.isHolding || options.mode === "balls") {
      this.#marker = null;
      return;
    }
    this.#marker ??= ballSprites("flat", [Math.max(bodies.size[0], MARKER_DIAMETER) * scale])[0];
    for (const body of this.#holding.values()) {
      const x = (bodies.x[body] + bodies.size[body] / 2) * scale * SUBPIXELS | 0;
      const y = (bodies.y[body] + bodies.size[body] / 2) * scale * SUBPIXELS | 0;
      painter.sprite(this.#marker, x, y, options["mouse-foreground"] | OPAQUE);
    }
  }
}
