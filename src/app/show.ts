import { warn } from "../errors.ts";
import { PRESET_NAMES } from "../options/presets.ts";
import { MAX_SEED, type Options } from "../options/table.ts";
import { Random, Stream } from "../physics/random.ts";
import type { Canvas } from "../raster/canvas.ts";
import type { Painter } from "../raster/painter.ts";
import { premultiply } from "../raster/pixel.ts";
import { Caption } from "../scene/caption.ts";
import { Scene } from "../scene/scene.ts";
import { Stillness } from "../scene/stillness.ts";
import { collectGarbage } from "./garbage.ts";
import { PICKED_SEEDS, type Run } from "./run.ts";

const FADE_SECONDS = 0.6;
/** A kiosk starts afresh after this many microseconds in which nothing in view has moved this far. */
const MAX_STILL_TIME = 30_000_000;
const STILL_PIXELS = 3;

/** The scenes that follow one another on one canvas. Its time is whatever `tick` says it is. */
export class Show {
  /** For the frame rate. */
  readonly footer = new Caption("bottom");
  /** For help and notices. */
  readonly header = new Caption("top");
  readonly #run: Run;
  readonly #playlist: readonly Options[];
  readonly #seeds: Random;
  #scene!: Scene;
  #stillness!: Stillness;
  #stillTime = 0;
  #seconds = 0;
  #turn = 0;
  /** How much of the background is laid over the scene, from 0 to 255. */
  #veil = 0;
  #isStale = true;
  #hasWarned = false;

  /** `index` tells the shows of one run apart. */
  constructor(run: Run, canvas: Canvas, scale: number, index = 0) {
    const seed = (run.seed + index) % (MAX_SEED + 1);
    this.#run = run;
    this.#playlist = playlist(run);
    this.#seeds = new Random(seed, Stream.nextScene);
    this.#begin(this.#playlist[0], seed, canvas, scale);
  }

  get scene(): Scene {
    return this.#scene;
  }

  /** Starts another scene: by default, the same kind from a new seed. */
  restart(
    options = this.#scene.stage.options,
    seed = this.#seeds.integer(0, PICKED_SEEDS - 1),
  ): void {
    const { canvas, scale } = this.#scene.stage;
    this.#begin(options, seed, canvas, scale);
    collectGarbage();
  }

  /** Lets time pass for what does not go by steps. */
  tick(microseconds: number): void {
    const { cycle, kiosk } = this.#run.options;
    this.#seconds += microseconds / 1e6;
    if (cycle) this.#cycle();
    if (!kiosk) return;
    const { centers, canvas } = this.#scene.stage;
    this.#stillTime = this.#stillness.moved(centers, canvas) ? 0 : this.#stillTime + microseconds;
    if (this.#stillTime >= MAX_STILL_TIME) this.restart();
  }

  /** Has the next frame drawn, whether or not the scene has changed. */
  invalidate(): void {
    this.#isStale = true;
  }

  /** Gets a frame ready. False if it would look like the last one drawn. */
  prepare(): boolean {
    return this.#scene.prepare() || this.#isStale || this.header.isStale || this.footer.isStale;
  }

  draw(painter: Painter): void {
    const { stage } = this.#scene;
    this.#scene.draw(painter);
    if (this.#veil > 0) {
      const veil = premultiply(stage.options.background, this.#veil);
      painter.rect(0, 0, stage.canvas.width, stage.canvas.height, veil);
    }
    this.footer.draw(painter, stage);
    this.header.draw(painter, stage);
    this.#isStale = false;
  }

  #cycle(): void {
    const seconds = this.#seconds, period = this.#run.options.cycle!;
    const turn = Math.floor(seconds / period);
    if (turn !== this.#turn) this.restart(this.#playlist[turn % this.#playlist.length]);
    this.#turn = turn;
    const toCut = Math.abs(seconds - Math.max(Math.round(seconds / period), 1) * period);
    const veil = 255 * Math.max(0, 1 - toCut / Math.min(FADE_SECONDS, period / 4)) | 0;
    this.#isStale ||= veil !== this.#veil;
    this.#veil = veil;
  }

  #begin(options: Options, seed: number, canvas: Canvas, scale: number): void {
    const hasEmblem = options.model || options.image || options.preset === "logo";
    const emblem = hasEmblem ? this.#run.emblem : null;
    this.#scene = new Scene(options, { seed, canvas, scale, emblem });
    this.#stillness = new Stillness(this.#scene.stage.centers.length, STILL_PIXELS * scale);
    this.#stillTime = 0;
    this.#isStale = true;
    if (!this.#scene.orbitFailed || this.#hasWarned) return;
    this.#hasWarned = true;
    warn("the ring repels itself, so it cannot orbit: raise --radius or lower --threshold");
  }
}

/** The options of each scene in turn. Nobody's lobby should show our sample logo unasked. */
function playlist({ options, settings, emblem }: Run): Options[] {
  if (!options.cycle) return [options];
  const names = PRESET_NAMES.filter((name) => name !== "logo" || emblem);
  const first = options.preset ? names.indexOf(options.preset) : 0;
  return names.map((_, i) => settings.resolve(names[(first + i) % names.length]));
}
