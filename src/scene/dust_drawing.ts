import type { Formation } from "../content/formation.ts";
import { Gathering, LOOSE_SHARE } from "../content/gathering.ts";
import { stepTimeOf } from "../options/traits.ts";
import { type LightPainter, withLight } from "../paint/painter.ts";
import { Attractors } from "../physics/attractors.ts";
import { Dust } from "../physics/dust.ts";
import { whirlpool } from "../physics/dust_sources.ts";
import type { Swarm } from "../physics/swarm.ts";
import { GrainDrawing } from "./grain_drawing.ts";
import type { Detail, SceneState } from "./state.ts";

const HALF_LIFE = 14;
/** Dust round a figure is dimmer, so that the figure stands out. */
const BRIGHTNESS = 0.7, LOOSE_BRIGHTNESS = 0.42;
/** How bright a formation's grains would be if they were spread over it, and how well they cover it. */
const FORMING_BRIGHTNESS = 1.5, COVER = 1.7;
/** Dust from another scene takes on this share of its new look in each step. */
const EASING = 0.05;
/** A whirlpool feels the bodies only by degrees, or each would blow a bubble in it. */
const CALM_STEPS = 260;
/** A clock is read about once in this many milliseconds. */
const READING_PERIOD = 50;

/** Dust, as light over whatever the mode has drawn, and the figures that it forms. */
export class DustDrawing extends GrainDrawing {
  readonly attractors: Attractors;
  readonly #dust: Dust;
  readonly #gathering: Gathering;
  /** How many loose grains the options ask for. */
  readonly #nominal: number;
  readonly #calmFrom: number;
  readonly #look: { brightness: number; perSpeed: number; perHeading: number };

  /** It takes the grains of what came `before`, and if it is the `heir` of dust, all else too. */
  constructor(state: SceneState, before: GrainDrawing | null, isHeir: boolean) {
    const giver = isHeir && before instanceof DustDrawing ? before : null;
    super(state, HALF_LIFE, giver);
    const { options, world, seed, gathered } = state;
    const source = options["dust-source"] === "logo" ? "jets" : options["dust-source"];
    this.attractors = new Attractors(world);
    this.#nominal = (gathered ? LOOSE_SHARE : 1) * options.dust;
    this.#dust = new Dust(this.#newSwarm(), this.#nominal, source, this.attractors, seed);
    this.#look = giver ? giver.#look : this.#ownLook;
    this.#gathering = giver ? giver.#gathering : new Gathering(state);
    this.#calmFrom = gathered && !before ? state.steps : -Infinity;
    if (before) {
      const zoom = world.rules.width / before.state.world.rules.width;
      const pace = stepTimeOf(options) / stepTimeOf(before.state.options);
      this.#dust.takeOver(
        before.swarm,
        giver ? giver.#dust.oldest / giver.swarm.count : 0,
        zoom,
        pace,
      );
      this.#gathering.moveTo(state, zoom);
      giver?.swarm.dispose();
    } else this.#dust.emitAll(gathered ? whirlpool : undefined);
    this.follow();
  }

  get swarm(): Swarm {
    return this.#dust.swarm;
  }

  /** Has it form what the scene now has to show. True if that has changed. */
  follow(): boolean {
    return this.#gathering.follow(this.swarm);
  }

  step(detail: Detail): void {
    const dust = this.#dust, look = this.#look, own = this.#ownLook, { attractors } = this;
    if (detail === "all") this.light.advance();
    if (this.state.steps % Math.ceil(READING_PERIOD / stepTimeOf(this.state.options)) === 0) {
      this.follow();
    }
    this.#gathering.tick(attractors);
    if (detail === "bodies") return;
    const { formations } = this.#gathering;
    attractors.step(Math.min((this.state.steps - this.#calmFrom) / CALM_STEPS, 1) ** 3);
    dust.step();
    for (const formation of formations) formation.move(attractors);
    if (detail === "unlit") return;

    for (const key of ["brightness", "perSpeed", "perHeading"] as const) {
      look[key] += EASING * (own[key] - look[key]);
    }
    const { swarm } = dust,
      ages = { age: dust.oldest / swarm.count, agePerGrain: -1 / swarm.count };
    this.light.addGrains(swarm, this.lookOf(swarm.count, this.#nominal, { ...look, ...ages }));
    for (const formation of formations) this.#addLight(formation);
  }

  /** A clock keeps time even while nothing steps. */
  override prepare(): boolean {
    const hasChanged = super.prepare();
    return (this.state.isStill && this.follow()) || hasChanged;
  }

  get hasFigures(): boolean {
    return this.#gathering.formations.length > 0;
  }

  drawWholeFigures(screen: LightPainter, brightness: number): void {
    this.#gathering.drawWhole(screen, this.hue, brightness);
  }

  draw(painter: LightPainter): void {
    this.#gathering.draw(painter, this.light, this.hue);
  }

  override reshape(zoom: number): void {
    super.reshape(zoom);
    this.#dust.moveTo(this.#newSwarm());
    for (const formation of this.#gathering.formations) formation.reshape();
  }

  override dispose(): void {
    super.dispose();
    for (const part of [this.swarm, ...this.#gathering.formations]) part.dispose();
  }

  get #ownLook(): { brightness: number; perSpeed: number; perHeading: number } {
    const { options, gathered } = this.state,
      byMotion = Number(this.#dust.source.isColoredByMotion);
    return {
      brightness: gathered ? LOOSE_BRIGHTNESS : BRIGHTNESS,
      // Speeds go by the root of the force, and colour by the root of speed.
      perSpeed: byMotion * 0.16 / (options.strength ** 0.25 || 1),
      perHeading: byMotion * 0.1,
    };
  }

  #newSwarm(): Swarm {
    const { painter, grainRatio } = this.state;
    return withLight(painter).newSwarm(Math.ceil(this.#nominal * grainRatio));
  }

  #addLight(formation: Formation): void {
    const { swarm, pattern, grains, x, y, opacities: [, opacity] } = formation,
      { scale } = this.state;
    if (!swarm) return;
    const perGrain = opacity * (pattern.spacing * scale) ** 2 / this.afterglow;
    const style = { ...formation.progress, brightness: 0, perSpeed: 0, perHeading: 0 };
    // A whole number of spacings, or the cover would be a grid.
    const spacing = 2 * Math.max(pattern.spacing, 1 / scale);
    this.light.addGrains(swarm, {
      ...this.lookOf(swarm.count, grains, style),
      amount: FORMING_BRIGHTNESS * perGrain,
      homes: { driftX: x, driftY: y, spacing, cover: COVER * perGrain },
    });
  }
}
