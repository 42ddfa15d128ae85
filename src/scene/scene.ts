import type { Options } from "../options/table.ts";
import { startingRing } from "../physics/ring.ts";
import type { Rules } from "../physics/rules.ts";
import { World } from "../physics/world.ts";
import type { Canvas } from "../raster/canvas.ts";
import type { Painter } from "../raster/painter.ts";
import { Path } from "../raster/path.ts";
import { Graphs } from "./graphs.ts";
import { Hands } from "./hands.ts";
import type { Emblem, Figure, Stage } from "./mode.ts";
import { MODES } from "./modes/index.ts";

export interface SceneSetup {
  readonly seed: number;
  readonly canvas: Canvas;
  readonly scale: number;
  readonly emblem: Emblem | null;
}

/** One run of the simulation and its picture. It has no clock, and knows of no window. */
export class Scene {
  readonly stage: Stage;
  readonly hands: Hands;
  /** An orbit was asked for, but the ring pushes itself apart. */
  readonly orbitFailed: boolean;
  /** The canvas and scale that it began with, on which its motion depends. */
  readonly origin: { readonly width: number; readonly height: number; readonly scale: number };
  readonly #figure: Figure;
  #graphs: Graphs | null;

  constructor(options: Options, setup: SceneSetup) {
    const { canvas, scale, seed } = setup;
    const { threshold, viscosity, walls, maxspeed, bounce, force } = options;
    const width = canvas.width / scale, height = canvas.height / scale;
    const rules: Rules = { width, height, threshold, viscosity, walls, maxspeed, bounce, force };
    const mode = MODES[options.mode];
    const ring = startingRing(options, rules, (size) => mode.extent(size, options), seed);

    this.orbitFailed = ring.repels;
    this.origin = { width: canvas.width, height: canvas.height, scale };
    this.stage = {
      ...setup,
      options,
      world: new World(ring.bodies, rules, seed),
      centers: new Path(),
      previousCenters: new Path(),
      steps: 0,
      blend: 1,
    };
    this.stage.world.settles = true;
    this.#placeAtRest();
    this.hands = new Hands(this.stage);
    this.#figure = mode.start(this.stage);
    this.#graphs = this.#makeGraphs();
  }

  step(): void {
    const { stage } = this;
    stage.world.step();
    stage.steps++;
    const recycled = stage.previousCenters;
    stage.previousCenters = stage.centers;
    stage.centers = recycled;
    this.#project(recycled);
    this.#figure.step();
  }

  /** Moves the walls to the edges of a new canvas. */
  reshape(canvas: Canvas, scale: number): void {
    const { stage } = this;
    const zoom = scale / stage.scale;
    stage.canvas = canvas;
    stage.scale = scale;
    stage.world.rules.width = canvas.width / scale;
    stage.world.rules.height = canvas.height / scale;
    this.#placeAtRest();
    this.#figure.reshape(zoom);
  }

  /** Switches glow on or off without disturbing the motion. */
  toggleGlow(): void {
    const { stage } = this;
    stage.options = { ...stage.options, glow: !stage.options.glow };
    this.#figure.reshape(1);
    this.#graphs = this.#makeGraphs();
  }

  /** Gets a frame ready. False if it would look like the last one drawn. */
  prepare(): boolean {
    const graphsChanged = this.#graphs?.prepare() ?? false;
    return this.#figure.prepare() || graphsChanged;
  }

  draw(painter: Painter): void {
    this.#figure.draw(painter);
    this.hands.draw(painter);
    this.#graphs?.draw(painter);
  }

  #makeGraphs(): Graphs | null {
    return this.stage.options.graphmode === "none" ? null : new Graphs(this.stage);
  }

  #placeAtRest(): void {
    this.#project(this.stage.centers);
    this.#project(this.stage.previousCenters);
  }

  #project(centers: Path): void {
    const { world: { bodies: { x, y, size, count } }, scale } = this.stage;
    centers.resize(count);
    for (let i = 0; i < count; i++) {
      centers.x[i] = (x[i] + size[i] / 2) * scale;
      centers.y[i] = (y[i] + size[i] / 2) * scale;
    }
  }
}
