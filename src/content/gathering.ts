import { isPale } from "../image/oklab.ts";
import { lerp, WHITE } from "../image/pixel.ts";
import { stepTimeOf } from "../options/traits.ts";
import type { Light } from "../paint/light.ts";
import { type LightPainter, withLight } from "../paint/painter.ts";
import type { Attractors } from "../physics/attractors.ts";
import type { HomingGrains, Swarm } from "../physics/swarm.ts";
import type { SceneState } from "../scene/state.ts";
import type { Artwork } from "./artwork.ts";
import { drawFace, drawShadow, drawSweep, type FigureView } from "./draw_formation.ts";
import { Figure } from "./figure.ts";
import { type Flight, Formation } from "./formation.ts";
import { layOut, type Place } from "./layout.ts";
import { burst, matchGrains } from "./match.ts";

/** This share of the dust never settles. */
export const LOOSE_SHARE = 0.4;
/** Words take a colour of the palette, this many 256ths of the way to white or to black. */
const PALENESS = 170;
/** One that is torn flies free for this share of its flight first. */
const TORN_SHARE = 0.3;
/** The most milliseconds that a piece of a line takes to change. */
const PIECE_FLIGHT = 900;
/** It drifts this share of the box each way, with these periods, so that nothing burns in. */
const DRIFT = 0.035, DRIFT_PERIODS = [190_000, 130_000];
/** The most loose grains that are looked at, to find where a figure's come from. */
const MAX_SAMPLE = 100_000;

/** The figures that dust forms: a heading, and a line of pieces such as a clock's digits. */
export class Gathering {
  /** By their place in the layout. */
  #slots: ({ readonly place: Place; readonly formation: Formation } | null)[] = [];
  #leaving: Formation[] = [];
  readonly #figures = new WeakMap<Artwork, Figure>();
  #round = 0;
  #wasOver: boolean | null = null;
  #time = 0;

  constructor(public state: SceneState) {}

  get formations(): Formation[] {
    return [...this.#leaving, ...this.#slots.flatMap((slot) => slot?.formation ?? [])];
  }

  /** Goes on in another scene, whose box is `zoom` times as large. */
  moveTo(state: SceneState, zoom: number): void {
    this.state = state;
    for (const formation of this.formations) {
      const { artwork, width, background } = formation.figure;
      formation.state = state;
      if (zoom === 1) continue;
      Object.assign(formation, { x: zoom * formation.x, y: zoom * formation.y });
      formation.figure = new Figure(artwork, zoom * width, background);
      formation.dispose();
    }
  }

  /** Has whatever is new or has moved begin to form, out of `dust` if need be. True if any is. */
  follow(dust: Swarm): boolean {
    const { gathered, safeArea, isStill } = this.state, old = this.#slots;
    const places = gathered
      ? layOut(gathered.heading, gathered.readout?.read() ?? [], safeArea)
      : [];
    const isNewRound = gathered !== null && gathered.round !== this.#round && !isStill;
    const isOver = gathered?.readout?.isOver() ?? null,
      bursts = isOver === true && this.#wasOver === false && !isStill;
    [this.#round, this.#wasOver] = [gathered?.round ?? 0, isOver];
    const isKept = (place: Place | null, i: number): boolean =>
      isSamePlace(place, old[i]?.place) && !(place && (bursts || (i === 0 && isNewRound)));
    if (places.length === old.length && places.every(isKept)) return false;

    // Those with no successor of their own lend their grains to any that has no predecessor.
    const gone = old.flatMap((slot, i) => slot && !places[i] ? slot.formation : []);
    this.#slots = places.map((place, i) =>
      isKept(place, i) ? old[i] ?? null : place &&
        { place, formation: this.#form(place, old[i]?.formation ?? gone[0], dust, i, bursts) }
    );
    const lender = places.some((place, i) => place && !old[i]) ? gone[0] : null;
    old.forEach((slot, i) => {
      if (!slot || this.#slots[i] === slot) return;
      const isTaken = places[i] || slot.formation === lender;
      if (isStill) return slot.formation.dispose();
      slot.formation.leave(isTaken ? this.#flightTime(i) : null);
      this.#leaving.push(slot.formation);
    });
    return true;
  }

  /** Lets a step's time pass. */
  tick(attractors: Attractors): void {
    this.#time += stepTimeOf(this.state.options);
    for (const slot of this.#slots) if (slot) this.#position(slot.formation, slot.place);
    for (const formation of this.formations) formation.tick(attractors.pointer);
    const isOver = ({ opacities }: Formation): boolean => Math.max(...opacities) === 0;
    for (const formation of this.#leaving.filter(isOver)) formation.dispose();
    this.#leaving = this.#leaving.filter((formation) => !isOver(formation));
  }

  /** Draws all but the figures that are whole. `hue` is the palette's present colour. */
  draw(painter: LightPainter, light: Light, hue: number): void {
    const { formations } = this, view = this.#viewOn(painter, hue, 1);
    for (const formation of formations) drawShadow(view, formation);
    for (const each of formations) if (each.wholeness < 1) drawFace(view, each, light);
  }

  drawWhole(screen: LightPainter, hue: number, brightness: number): void {
    const view = this.#viewOn(screen, hue, brightness), [heading] = this.#slots;
    for (const each of this.formations) if (each.wholeness === 1) drawFace(view, each);
    if (heading) drawSweep(view, heading.formation);
  }

  #viewOn(painter: LightPainter, hue: number, brightness: number): FigureView {
    const { gathered, options, scale, painter: own } = this.state;
    const plain = gathered?.color ?? lerp(hue, isPale(options.background) ? 0 : WHITE, PALENESS);
    const [white, color] = [WHITE, plain].map((full) =>
      lerp(0, full, Math.round(256 * brightness))
    );
    return { painter, scale: scale * painter.width / own.width, white, color };
  }

  #form(
    place: Place,
    before: Formation | undefined,
    dust: Swarm,
    slot: number,
    bursts: boolean,
  ): Formation {
    const { state } = this, { options, world: { rules: box } } = state, { artwork, width } = place;
    let figure = this.#figures.get(artwork);
    if (figure?.width !== width || figure.background !== options.background) {
      this.#figures.set(artwork, figure = new Figure(artwork, width, options.background));
    }
    const formation = new Formation(state, figure, place.share * (1 - LOOSE_SHARE) * options.dust);
    this.#position(formation, place);
    if (state.isStill) return formation;

    const time = before && !bursts ? this.#flightTime(slot) : state.gathered!.flightTime;
    const isTorn = bursts ||
      (slot === 0 && before?.figure === figure && isSamePlace(place, this.#slots[0]?.place));
    const flight: Flight = { time, wait: isTorn ? TORN_SHARE * time : 0, pull: Number(isTorn) };
    const sample = before ? null : this.#sample(dust);
    const [grains, count]: [HomingGrains | null, number] = before?.read() ??
      [sample!.read(), sample!.count];
    if (grains) {
      formation.fly(flight, (pattern) => {
        const matched = matchGrains(grains, count, pattern, box);
        return isTorn ? burst(matched, place, this.#round % 2 ? 1 : -1) : matched;
      });
    }
    sample?.dispose();
    return formation;
  }

  #flightTime(slot: number): number {
    const { flightTime, readout } = this.state.gathered!;
    return slot === 0 || !readout
      ? flightTime
      : Math.min(PIECE_FLIGHT, 0.3 * readout.period, flightTime);
  }

  #sample(dust: Swarm): Swarm {
    const sample = withLight(this.state.painter).newSwarm(Math.min(dust.count, MAX_SAMPLE));
    sample.copy(dust, 1, 1);
    return sample;
  }

  /** A loop fades its end into its start, where a logo that had drifted would show twice. */
  #position(formation: Formation, { x, y }: Place): void {
    const { options: { loop }, safeArea: { x: left, y: top, width, height } } = this.state;
    const [across, down] = DRIFT_PERIODS.map((period) =>
      0.5 + (loop ? 0 : DRIFT) * Math.sin(2 * Math.PI * this.#time / period)
    );
    formation.x = left + x + across * width;
    formation.y = top + y + down * height;
  }
}

function isSamePlace(one: Place | null, other: Place | null = null): boolean {
  if (!one || !other) return one === other;
  const apart = Math.max(
    Math.abs(one.x - other.x),
    Math.abs(one.y - other.y),
    Math.abs(one.width - other.width),
  );
  return one.artwork === other.artwork && apart < 0.01 * one.width;
}
