import { Gathering } from "./gather/gathering.ts";
import { gathers } from "../options/settings.ts";
import { OPTION_NAMES, type OptionName, type Options, plainValue } from "../options/table.ts";
import { startingBodies } from "../physics/start.ts";
import { DEFAULT_RULES, type Rules } from "../physics/rules.ts";
import { World } from "../physics/world.ts";
import { type Layers, withLight } from "../raster/painter.ts";
import { Path } from "../raster/path.ts";
import { DustDrawing } from "./dust_drawing.ts";
import { Graphs } from "./graphs.ts";
import { drawHeldMarkers } from "./held_markers.ts";
import type { Drawing, Frame, Plan, SceneState, Stage } from "./mode.ts";
import { isPale } from "./palette.ts";
import { modeOf } from "./modes/index.ts";

const RULES = Object.keys(DEFAULT_RULES) as (keyof typeof DEFAULT_RULES)[];
/** What can change under a running scene. */
const LIVE: readonly OptionName[] = [
  ...RULES,
  "delay",
  "mouse",
  "mouse-size",
  "fps",
  "bloom",
  "glow",
  "palette",
  "shuffle",
  "seed",
  "cycle",
];

const WARM_UP_STEPS = 360;

/** One run of the simulation and its picture. It has no clock, and knows of no window. */
export class Scene {
  readonly state: SceneState;
  /** A pointer has changed the picture. */
  isStale = false;
  /** An orbit was asked for, but the ring pushes itself apart. */
  readonly orbitFailed: boolean;
  /** The frame that it began in. */
  readonly origin: Frame;
  readonly #drawing: Drawing;
  readonly #dust: DustDrawing | null;
  #layers!: Layers;
  #graphs: Graphs | null = null;

  constructor(public plan: Plan, stage: Stage) {
    const { options, frame, seed, logos, clock } = plan, rules = rulesOf(plan);
    const mode = modeOf(options);
    const start = startingBodies(options, rules, (size) => mode.extent(size, options), seed);

    this.orbitFailed = start.repels;
    this.origin = frame;
    this.state = {
      ...stage,
      seed,
      logos,
      clock,
      options,
      world: new World(start.bodies, rules, seed),
      centers: new Path(),
      previousCenters: new Path(),
      steps: 0,
      blend: 1,
    };
    this.state.world.settles = true;
    this.#placeAtRest();
    this.#drawing = mode.start(this.state);
    this.#dust = gathers(options)
      ? new Gathering(this.state)
      : options.dust > 0
      ? new DustDrawing(this.state)
      : null;
    this.#compose();
  }

  /** In a hurry only the bodies move, and the picture misses the step. */
  step(isHurried = false): void {
    const { state } = this;
    state.world.step();
    state.steps++;
    const recycled = state.previousCenters;
    state.previousCenters = state.centers;
    state.centers = recycled;
    this.#project(recycled);
    if (isHurried) return;
    this.#drawing.step?.();
    this.#dust?.step();
  }

  /** Skips the first seconds, in which there is little to see. */
  warmUp(): void {
    const { mode, trail } = this.state.options, hasTrail = mode !== "balls" && trail === "light";
    for (let step = 0; step < WARM_UP_STEPS && (hasTrail || this.#dust); step++) {
      this.step(true);
      this.#drawing.step?.();
      this.#dust?.move();
    }
  }

  /** A pointer has moved to a place on the screen. */
  stir(x: number, y: number): void {
    this.#dust?.attractors.stir(x / this.state.scale, y / this.state.scale);
  }

  /** Whether it can take on another plan without a break. */
  canFollow({ options, seed, logos, clock }: Plan): boolean {
    const { state } = this,
      textOf = (from: Options, name: OptionName): string => String(plainValue(name, from[name]));
    return seed === state.seed && clock === state.clock && logos.length === state.logos.length &&
      logos.every((logo, i) => logo === state.logos[i]) &&
      OPTION_NAMES.every((name) =>
        LIVE.includes(name) || textOf(options, name) === textOf(state.options, name)
      );
  }

  /** Moves the walls to the edges of the plan's frame, and carries on by its rules on a stage. */
  follow(plan: Plan, stage: Stage): void {
    const { state } = this, zoom = stage.scale / state.scale;
    this.plan = plan;
    Object.assign(state, stage, { options: plan.options });
    Object.assign(state.world.rules, rulesOf(plan));
    this.#placeAtRest();
    this.#drawing.reshape?.(zoom);
    this.#dust?.reshape(zoom);
    this.#compose();
  }

  /** Gets a frame ready. False if it would look like the last one drawn. */
  prepare(): boolean {
    const changes = [this.#graphs, this.#drawing, this.#dust].map((part) => part?.prepare());
    return changes.includes(true) || this.isStale;
  }

  draw(): void {
    const { painter, options: { bloom, background } } = this.state;
    painter.begin(this.#layers);
    for (const drawing of [this.#drawing, this.#dust] as (Drawing | null)[]) {
      drawing?.draw?.(painter);
    }
    if (bloom > 0) withLight(painter).bloom(bloom, background, isPale(background));
    drawHeldMarkers(painter, this.state);
    this.isStale = false;
    this.#graphs?.draw(painter);
  }

  dispose(): void {
    this.#drawing.dispose?.();
    this.#dust?.dispose();
  }

  #compose(): void {
    const { trail, light } = this.#drawing, { background, graphmode } = this.state.options;
    this.#graphs = graphmode === "none" ? null : new Graphs(this.state);
    this.#layers = { background, trail, lights: [light ?? [], this.#dust?.light ?? []].flat() };
  }

  #placeAtRest(): void {
    this.#project(this.state.centers);
    this.#project(this.state.previousCenters);
  }

  #project(centers: Path): void {
    const { world: { bodies: { x, y, size, count } }, scale } = this.state;
    centers.resize(count);
    for (let i = 0; i < count; i++) {
      centers.x[i] = (x[i] + size[i] / 2) * scale;
      centers.y[i] = (y[i] + size[i] / 2) * scale;
    }
  }
}

function rulesOf({ options, frame: { width, height, scale } }: Plan): Rules {
  const laws = Object.fromEntries(RULES.map((name) => [name, options[name]]));
  return { ...DEFAULT_RULES, ...laws, width: width / scale, height: height / scale };
}
