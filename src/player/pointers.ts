import { massOf, sizeOf } from "../physics/bodies.ts";
import type { Scene } from "../scene/scene.ts";

/** A press picks up the nearest body within this many of its sizes. */
const REACH = 10;

/** The mouse, or one finger. */
export type PointerId = "mouse" | number;

/** What the mouse and fingers do to the bodies. Positions are shares of the picture's sides. */
export class Pointers {
  readonly #holding = new Map<PointerId, number>();

  #scene: Scene | null = null;

  /** @param onMove Is told of each movement, so that the content can be stirred too. */
  constructor(
    readonly currentScene: () => Scene,
    readonly onMove: (across: number, down: number) => void,
  ) {}

  /** A new scene starts with nothing held. */
  get scene(): Scene {
    if (this.#scene !== this.currentScene()) this.#holding.clear();
    return this.#scene = this.currentScene();
  }

  press(pointer: PointerId, across: number, down: number): void {
    this.release(pointer);
    const [x, y] = this.#placeOf(across, down);
    const { world, centers, scale } = this.scene.state;
    let nearest = Infinity;
    for (let i = 0; i < centers.length; i++) {
      const distance = Math.hypot(centers.x[i] - x, centers.y[i] - y) / scale;
      if (world.held[i] || distance >= nearest) continue;
      if (distance > REACH * sizeOf(world.bodies.mass[i])) continue;
      nearest = distance;
      this.#holding.set(pointer, i);
    }
    this.move(pointer, across, down);
  }

  move(pointer: PointerId, across: number, down: number): void {
    const [x, y] = this.#placeOf(across, down);
    const { world, options, centers, previousCenters, scale } = this.scene.state;
    const { bodies } = world;
    this.scene.stir(x, y);
    this.onMove(across, down);
    const body = this.#holding.get(pointer);
    if (body !== undefined) {
      world.held[body] = 1;
      this.scene.invalidate();
      bodies.x[body] = x / scale - bodies.size[body] / 2;
      bodies.y[body] = y / scale - bodies.size[body] / 2;
      bodies.vx[body] = bodies.vy[body] = 0;
      // A ball follows at once, even when paused. A trail catches up in the next step, unbroken.
      if (options.mode === "balls") {
        centers.x[body] = previousCenters.x[body] = x;
        centers.y[body] = previousCenters.y[body] = y;
      }
    }
    if (pointer === "mouse" && options.mouse) {
      // The pointer's own mass would sit on a held body, and fling that body away on release.
      world.hasPointer = body === undefined;
      bodies.x[bodies.count] = x / scale - bodies.size[0] / 2;
      bodies.y[bodies.count] = y / scale - bodies.size[0] / 2;
      bodies.mass[bodies.count] = massOf(options["mouse-size"]);
    }
  }

  release(pointer: PointerId): void {
    const { scene } = this;
    const body = this.#holding.get(pointer);
    if (body === undefined) return;
    scene.state.world.held[body] = 0;
    scene.invalidate();
    this.#holding.delete(pointer);
  }

  /** The pointer has left the window. */
  leave(): void {
    this.scene.state.world.hasPointer = false;
  }

  #placeOf(across: number, down: number): [x: number, y: number] {
    const { width, height } = this.scene.state.painter;
    return [across * width, down * height];
  }
}
