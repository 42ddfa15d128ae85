import { STROKE_FIELDS } from "../../paint/light.ts";
import { Random, Stream } from "../../physics/random.ts";
import { fraction, TURN } from "../../physics/turns.ts";
import { LightColors } from "../colors.ts";
import { FrameDrawing } from "../frame_drawing.ts";
import type { LightMode } from "../mode.ts";
import { gainOf } from "../scene_light.ts";
import type { LightState } from "../state.ts";

// Lengths are in simulation pixels, and times in steps.
/** The distance between the roots of neighbouring strokes. */
const SPACING = 37;
/** How far a root may lie from its place on the grid, as a share of the spacing. */
const JITTER = 0.32;
const MAX_LENGTH = 250;
const MAX_RADIUS = 3.1;
const MAX_AMOUNT = 4.6;
/** A pole's field is smooth within this distance. */
const CORE = 260;
/** Strokes near their full length in fields that are stronger than this. */
const STRONG_FIELD = 1 / 1500;
/** More bodies than this would cancel each other out. */
const MAX_POLES = 12;
const INSET = 0.75;
/** The waves that lengthen and colour the strokes: their length, and the time that each takes to pass. */
const SWELL = { length: 1150, period: 900 };
const COLOR_WAVE = { length: 2500, period: 3000 };

/** Strokes on a grid, which lie along the field of the bodies as iron filings do round magnets. */
export const filings: LightMode = { extent: () => 0, start: (state) => new Filings(state) };

class Filings extends FrameDrawing {
  readonly #colors: LightColors;
  /** From 0 to 1: the direction in which the waves first travel. */
  readonly #bearing: number;
  /** For each pole: its x and y, and the parts of its field that point outwards and around. */
  #poles: number[] = [];
  /** The result of `#sample`: a direction, and a strength from 0 to 1. */
  readonly #field = { x: 0, y: 0, strength: 0 };
  #strokes = new Float32Array(0);

  constructor(state: LightState) {
    super(state);
    this.#colors = new LightColors(state);
    this.#bearing = new Random(state.seed, Stream.poses).next();
  }

  protected paint(time: number): void {
    const { painter, options } = this.state;
    // A small picture has fewer and larger strokes, since a stroke cannot be thinner than a pixel.
    const unit = Math.max(this.state.scale, 0.3);
    const [width, height] = [painter.width / unit, painter.height / unit];
    const rowHeight = SPACING * Math.sqrt(3) / 2;
    const margin = MAX_LENGTH / 2;
    const columns = Math.ceil((width + 2 * margin) / SPACING);
    const rows = Math.ceil((height + 2 * margin) / rowHeight);
    if (this.#strokes.length !== STROKE_FIELDS * columns * rows) {
      this.#strokes = new Float32Array(STROKE_FIELDS * columns * rows);
    }
    this.#placePoles(time, unit);

    const strokes = this.#strokes;
    const field = this.#field;
    const heading = TURN * this.#bearing + time / 5000;
    const [waveX, waveY] = [Math.cos(heading), Math.sin(heading)];
    const amount = MAX_AMOUNT * gainOf(options);
    let at = 0;
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) {
        // Each root is moved within its cell, so that the grid does not show.
        const hash = Math.imul(
          Math.imul(column, 0x9e3779b1) ^ Math.imul(row, 0x85ebca6b) >>> 7,
          0xc2b2ae35,
        );
        const x = (column + row % 2 / 2 + JITTER * (hash >> 24) / 128) * SPACING - margin;
        const y = (row + JITTER * (hash << 8 >> 24) / 128) * rowHeight - margin;
        // The crests bend, so that the waves do not look ruled.
        const along = (x - width / 2) * waveX + (y - height / 2) * waveY;
        const aside = (y - height / 2) * waveX - (x - width / 2) * waveY;
        const depth = along + 190 * sine(aside / 1700 + time / 2300);
        const swell = 0.5 + 0.5 * sine(depth / SWELL.length - time / SWELL.period);

        // The stroke follows the field from its root to its head.
        this.#sample(x, y);
        const { x: rootX, y: rootY, strength } = field;
        const size = strength * (0.5 + 0.5 * swell);
        const length = MAX_LENGTH * size;
        this.#sample(x + length * rootX, y + length * rootY);
        const share = field.strength / (field.strength + strength + 1e-9);
        strokes[at++] = unit * x;
        strokes[at++] = unit * y;
        strokes[at++] = unit * (x + length * (rootX + share * (field.x - rootX)));
        strokes[at++] = unit * (y + length * (rootY + share * (field.y - rootY)));
        strokes[at++] = unit * MAX_RADIUS * (0.35 + 0.65 * size);
        strokes[at++] = unit * length * share / 4 * (rootY * field.x - rootX * field.y);
        const tone = (depth + 0.6 * aside) / COLOR_WAVE.length + time / COLOR_WAVE.period +
          0.07 * rootX;
        strokes[at++] = fraction(tone) * 0.9999;
        strokes[at++] = amount * (0.12 + 0.88 * size * size);
      }
    }
    this.light.addStrokes(strokes, this.#colors.now);
  }

  #placePoles(time: number, unit: number): void {
    const { world: { bodies, hasPointer }, painter: { width, height }, scale } = this.state;
    this.#poles = [];
    for (let body = 0; body < Math.min(bodies.count, MAX_POLES); body++) {
      const [x, y] = this.centerOf(body);
      // Neighbouring poles whirl in opposite ways. None draws strokes in, where they would tangle.
      const twist = (body % 2 ? 1 : -1) * (1.2 + 0.3 * Math.sin(time / 700 + 2 * body));
      // Poles keep in from the walls, where half of their pattern would be lost.
      const inX = (INSET * x + (1 - INSET) * width / 2) / unit;
      const inY = (INSET * y + (1 - INSET) * height / 2) / unit;
      this.#poles.push(inX, inY, Math.cos(twist), Math.sin(twist));
    }
    if (!hasPointer) return;
    this.#poles.push(
      bodies.x[bodies.count] * scale / unit,
      bodies.y[bodies.count] * scale / unit,
      1.5,
      0,
    );
  }

  #sample(x: number, y: number): void {
    const poles = this.#poles;
    let sumX = 0;
    let sumY = 0;
    for (let at = 0; at < poles.length; at += 4) {
      const outX = x - poles[at];
      const outY = y - poles[at + 1];
      const falloff = 1 / (outX * outX + outY * outY + CORE * CORE);
      sumX += falloff * (poles[at + 2] * outX - poles[at + 3] * outY);
      sumY += falloff * (poles[at + 2] * outY + poles[at + 3] * outX);
    }
    const size = Math.sqrt(sumX * sumX + sumY * sumY) + 1e-12;
    this.#field.x = sumX / size;
    this.#field.y = sumY / size;
    this.#field.strength = size / Math.sqrt(size * size + STRONG_FIELD * STRONG_FIELD);
  }
}

/** Two parabolas that are close to the sine of an angle in turns, at a fifth of the cost. */
function sine(turns: number): number {
  const rest = fraction(turns + 0.5) - 0.5;
  return rest * (8 - 16 * Math.abs(rest));
}
