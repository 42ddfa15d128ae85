import { isPale } from "../image/oklab.ts";
import { premultiply, toByte } from "../image/pixel.ts";
import type { OptionName } from "../options/table.ts";
import { isCrowd } from "../options/traits.ts";
import { type Layers, type Painter, withLight } from "../paint/painter.ts";
import { Path } from "../paint/path.ts";
import { DEFAULT_RULES, type Rules } from "../physics/rules.ts";
import { startingBodies } from "../physics/start.ts";
import { World } from "../physics/world.ts";
import { DustDrawing } from "./dust_drawing.ts";
import { GrainDrawing } from "./grain_drawing.ts";
import { Graphs } from "./graphs.ts";
import { drawHeldMarkers } from "./held_markers.ts";
import type { Drawing } from "./mode.ts";
import { modeOf } from "./modes/index.ts";
import type { Detail, Frame, Plan, SceneState, Stage } from "./state.ts";

export const RULES = Object.keys(DEFAULT_RULES) as (keyof typeof DEFAULT_RULES & OptionName)[];

/** What a new scene goes on from. */
export interface Succession {
  /** The scene whose grains it takes, if both have some. */
  readonly before?: Scene;
  /** Whether its bodies go on from where that one's are. */
  readonly keepsMotion?: boolean;
  readonly isStill?: boolean;
}

/** One run of the simulation and its picture. It has no clock, and knows of no window. */
export class Scene {
  readonly state: SceneState;
  /** Something other than a step has changed the picture. */
  isStale = false;
  /** An orbit was asked for, but the ring pushes itself apart. */
  readonly orbitFailed: boolean;
  /** The frame that it began in. */
  readonly origin: Frame;
  /** The steps that each of its first ones is worth having beside it, to get to a full picture. */
  readonly warmUpRate: number;
  readonly #drawing: Drawing;
  #ownDust: DustDrawing | null = null;
  /** The scene that has taken its dust, which both go on showing. */
  #heir: Scene | null = null;
  #layers: Layers | null = null;
  #graphs: Graphs | null = null;

  constructor(
    public plan: Plan,
    stage: Stage,
    { before, keepsMotion, isStill = false }: Succession = {},
  ) {
    const { options, frame, seed, logo, gathered, safeArea } = plan,
      rules = rulesOf(plan),
      mode = modeOf(options);
    const start = startingBodies(options, rules, (size) => mode.extent(size, options), seed);
    const world = Object.assign(new World(start.bodies, rules, seed), { settles: true });
    const past = keepsMotion ? before : undefined, steps = past?.state.steps ?? 0;
    if (past) world.resume(past.state.world);
    this.orbitFailed = start.repels;
    this.origin = past?.origin ?? frame;
    const paths = { centers: new Path(), previousCenters: new Path() };
    this.state = {
      ...stage,
      ...paths,
      options,
      seed,
      logo,
      gathered,
      safeArea,
      world,
      steps,
      blend: 1,
      isStill,
    };
    this.#placeAtRest();
    this.#drawing = mode.start(this.state);
    const grains = before ? before.#grains : null;
    if (options.dust > 0) this.#ownDust = this.#newDust(before, grains);
    const isDustNew = options.dust > 0 && !grains && !gathered;
    this.warmUpRate = past
      ? 0
      : isDustNew
      ? 3
      : Number(options.mode !== "balls" && options.mode !== "none");
    this.#graphs = this.#newGraphs();
  }

  /** The steps that it takes for a change to show in full, or for a new scene to be worth a still. */
  get stepsToDevelop(): number {
    const { options, steps } = this.state;
    if (isCrowd(options)) return 60;
    return steps === 0 || options.dust > 0 || options.mode !== "balls" ? 360 : 0;
  }

  step(detail: Detail = "all"): void {
    const { state } = this;
    this.#drawing.beforeStep?.();
    state.world.step();
    state.steps++;
    const recycled = state.previousCenters;
    state.previousCenters = state.centers;
    state.centers = recycled;
    this.#project(recycled);
    if (detail !== "bodies") this.#drawing.step?.();
    this.#ownDust?.step(detail);
  }

  /** A pointer has moved to a place on the screen. */
  stir(x: number, y: number): void {
    this.#ownDust?.attractors.stir(x / this.state.scale, y / this.state.scale);
  }

  /** Moves the walls to the edges of a plan's frame, and carries on by its rules on a stage. */
  follow(plan: Plan, stage: Stage): void {
    const { state } = this, zoom = stage.scale / state.scale;
    const isMoved = zoom !== 1 || stage.painter !== state.painter ||
      stage.grainRatio !== state.grainRatio;
    this.plan = plan;
    this.isStale = true;
    Object.assign(state, stage, {
      options: plan.options,
      gathered: plan.gathered,
      safeArea: plan.safeArea,
    });
    Object.assign(state.world.rules, rulesOf(plan));
    this.#graphs = this.#newGraphs();
    if (isMoved) {
      this.#placeAtRest();
      this.#drawing.reshape?.(zoom);
      this.#ownDust?.reshape(zoom);
    }
    this.#ownDust?.follow();
  }

  /** Gets a frame ready. False if it would look like the last one drawn. */
  prepare(): boolean {
    // The dust's light was the last that a step drew on, so a GPU can go on with that.
    const changes = [this.#ownDust, this.#drawing, this.#graphs].map((part) => part?.prepare());
    return changes.includes(true) || this.isStale;
  }

  draw(): void {
    const { painter, options: { bloom, background, brightness } } = this.state, dust = this.#dust;
    const { trail, light } = this.#drawing,
      lights = [light, dust?.light].filter((each) => !!each),
      last = this.#layers;
    const isAsBefore = last?.trail === trail && last?.lights.length === lights.length &&
      lights.every((each, i) => each === last.lights[i]);
    painter.begin(this.#layers = isAsBefore ? last : { background, trail, lights });
    this.#drawing.draw?.(painter);
    if (bloom > 0) withLight(painter).bloom(bloom, background, isPale(background));
    dust?.draw(withLight(painter));
    if (brightness < 1) {
      painter.rect(0, 0, painter.width, painter.height, premultiply(0, toByte(1 - brightness)));
    }
    drawHeldMarkers(painter, this.state);
    this.#graphs?.draw(painter);
    this.isStale = false;
  }

  /** Whether dust has formed anything, which `finish` may have to draw. */
  get hasFigures(): boolean {
    return this.#dust?.hasFigures ?? false;
  }

  /** Ends a frame on the screen itself: a whole figure is sharp, however few pixels the rest has. */
  finish(screen: Painter): void {
    this.#dust?.drawWholeFigures(withLight(screen), Math.min(this.state.options.brightness, 1));
  }

  dispose(): void {
    this.#drawing.dispose?.();
    this.#ownDust?.dispose();
    this.#ownDust = null;
  }

  get #dust(): DustDrawing | null {
    return this.#heir ? this.#heir.#dust : this.#ownDust;
  }

  get #grains(): GrainDrawing | null {
    return this.#ownDust ??
      (this.#drawing instanceof GrainDrawing && this.state.steps > 0 ? this.#drawing : null);
  }

  /** Light cannot be handed on where it would have to turn from adding to subtracting. */
  #newDust(before: Scene | undefined, grains: GrainDrawing | null): DustDrawing {
    const [was, is] = [before ?? this, this].map(({ state }) => isPale(state.options.background));
    const isHeir = before !== undefined && before.#ownDust !== null && was === is;
    if (isHeir) [before.#ownDust, before.#heir] = [null, this];
    return new DustDrawing(this.state, grains, isHeir);
  }

  #newGraphs(): Graphs | null {
    return this.state.options.graphmode === "none" ? null : new Graphs(this.state);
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
