import type { Warn } from "../errors.ts";
import { type Area, paddedArea } from "../image/area.ts";
import { lerp, mix, toByte } from "../image/pixel.ts";
import { drawOverlay, type Painter, type Stamp, withLight } from "../paint/painter.ts";
import { TURN } from "../physics/turns.ts";
import { isMono, lightGradient } from "../scene/palette.ts";
import type { Scene } from "../scene/scene.ts";
import { captionFigure } from "./caption.ts";
import { Composer, type Content } from "./compose.ts";
import { Fades } from "./fades.ts";
import { type Drift, type Figure, isSameFigure, stampsOf } from "./figure.ts";
import { STEP_TIME } from "./formation.ts";
import { type Change, GrainLayer } from "./grain_layer.ts";
import { blendInks, type Inks, inksOn } from "./inks.ts";
import { DRIFT } from "./layout/lay_out.ts";
import { grainsOfScene } from "./origins.ts";
import { quietMask } from "./quiet.ts";
import type { Fonts } from "./words/fonts.ts";

// Times are in milliseconds.
/** Content forms in this long at the most, and in this share of a short slide. */
const FLIGHT_TIME = 3000, FLIGHT_SHARE = 0.22;
/** A digit changes in this long, or in the second time if the next change is a second away. */
const DIGIT_TIME = 900, SECONDS_DIGIT_TIME = 300;
const FADE_TIME = 500, INK_TIME = 1600;
/** A logo or words that stay on show burst and form again this often. */
const BURST_PERIOD = 300_000;
/** The period of the slow drift against burn-in. */
const DRIFT_PERIOD = { across: 190_000, down: 130_000 };
const NO_DRIFT: Drift = [0, 0];
/** The grains' units give any screen the area of 1920×1080, which the kernels are tuned for. */
const GRAIN_AREA = 1920 * 1080;

/** What lies over the scene on one slide. */
export interface ContentRequest extends Content {
  /** The clock or the countdown as it reads now, and the caption with the time filled in. */
  readout(): string | null;
  caption(): string | null;
  /** Whether a countdown has reached zero. */
  isOver(): boolean;
  readonly hasSeconds: boolean;
  /** Whether the user has chosen the colour of words. */
  readonly hasOwnColor: boolean;
  /** How long the slide is shown. */
  readonly slideTime: number;
}

/** Where content is drawn. */
export interface ContentView {
  readonly painter: Painter;
  /** The pixels that content keeps within. */
  readonly area: Area;
  /** What the number of grains is multiplied by. */
  readonly grainRatio: number;
  /** False in a loop, where content that had drifted would show twice at the seam. */
  readonly drifts: boolean;
}

type QuietArea = Omit<Stamp, "tint"> & { readonly key: string };

/** The upper of the player's two layers: a logo, words, a list, a code, the time and a caption. */
export class ContentLayer {
  readonly #composer: Composer;
  #request!: ContentRequest;
  #view!: ContentView;
  #scene!: Scene;
  #grains: GrainLayer | null = null;
  readonly #quiet = new Fades<QuietArea>((one, other) => one.key === other.key);
  /** Figures that fade in and out, and never turn to grains. */
  readonly #steady = new Fades<Figure>(isSameFigure);
  readonly #captions = new Fades<Figure>(isSameFigure);
  #inks!: { readonly from: Inks; readonly to: Inks; readonly plain: Inks; age: number };
  /** What was last composed. */
  #shown = { readout: null as string | null, caption: null as string | null, isOver: false };
  #caption: { readonly key: string; readonly fonts: Fonts; readonly figure: Figure } | null = null;
  #formed: readonly Figure[] = [];
  #drift = NO_DRIFT;
  #canDrift = true;
  #time = 0;
  #burstAt = BURST_PERIOD;
  /** What holds still from frame to frame. Null when that has changed. */
  #overlay: Stamp[] | null = null;
  /** How many figures of the grain layer are in the overlay. */
  #heldCount = 0;
  #wasMoving = false;

  constructor(warn: Warn) {
    this.#composer = new Composer(warn);
  }

  /** Whether the picture changes with the time of day, even while it is paused. */
  get tellsTime(): boolean {
    return this.#shown.readout !== null || this.#shown.caption !== null;
  }

  get isForming(): boolean {
    return this.#grains?.isForming ?? false;
  }

  /**
   * Shows some content over a scene. Parts that are already on show stay as they are.
   *
   * @param isCut Whether the content is whole at once, as it has to be in a still picture.
   */
  show(request: ContentRequest, view: ContentView, scene: Scene, isCut: boolean): void {
    const isFirst = this.#view === undefined;
    const isMoved = !isFirst && view.painter !== this.#view.painter;
    const hasOtherBackground = this.#grains?.stage.background !== scene.plan.options.background;
    this.#request = request;
    this.#view = view;
    this.#scene = scene;
    this.#updateDrift();
    this.#chooseInks(isCut || isFirst);
    const hasFormed = this.#formed.length > 0;
    if (isMoved || hasOtherBackground) this.#restage(!isMoved);
    const time = Math.min(FLIGHT_TIME, FLIGHT_SHARE * request.slideTime);
    const atOnce = isCut || (isMoved && hasFormed);
    this.#compose(atOnce ? null : { time }, atOnce || isFirst ? 0 : Math.min(FADE_TIME, time));
  }

  /** A pointer has moved to a place, given as shares of the picture's sides. */
  stir(across: number, down: number): void {
    const { width, height } = this.#view.painter;
    this.#grains?.stir(across * width, down * height);
  }

  tick(time: number): void {
    this.#time += time;
    this.#updateDrift();
    this.#followClock(false);
    const { options, slideTime } = this.#request;
    if (this.#time >= this.#burstAt) {
      // People may be reading a list or a time, or scanning a code.
      const isBeingRead = options.line || options.qr || this.#shown.readout;
      this.#burstAt = this.#time + BURST_PERIOD;
      if (!isBeingRead && slideTime > FLIGHT_TIME) {
        this.#compose({ time: FLIGHT_TIME, bursts: true }, FADE_TIME);
      }
    }
    const fades = [this.#quiet.tick(time), this.#steady.tick(time), this.#captions.tick(time)];
    if (fades.includes(true) || this.#inks.age < INK_TIME) this.#overlay = null;
    this.#inks.age += time;
    this.#grains?.tick(time, this.#contentDrift);
  }

  /** Gets a frame ready. False if it would look like the last frame. */
  prepare(isStill: boolean): boolean {
    if (isStill) this.#followClock(true);
    const isMoving = this.#wasMoving || (this.#grains?.isMoving ?? false);
    if (isMoving && (this.#grains?.held.length ?? 0) !== this.#heldCount) this.#overlay = null;
    return this.#overlay === null || (isMoving && !isStill);
  }

  draw(): void {
    const { painter } = this.#view;
    drawOverlay(painter, this.#overlay ??= this.#newOverlay());
    this.#wasMoving = this.#grains?.isMoving ?? false;
    if (!this.#wasMoving) return;
    this.#grains!.draw(this.#contentDrift, this.#currentInks);
    // The grains' light must not spoil a code.
    for (const { sprite, x, y, tint } of this.#fadingStamps(this.#steady, NO_DRIFT)) {
      if (tint >>> 24 === 255) painter.sprite(sprite, x, y, tint);
    }
  }

  dispose(): void {
    this.#grains?.dispose();
  }

  get #contentDrift(): Drift {
    return this.#canDrift ? this.#drift : NO_DRIFT;
  }

  get #currentInks(): Inks {
    const { from, to, age } = this.#inks;
    return blendInks(from, to, age / INK_TIME);
  }

  #newOverlay(): Stamp[] {
    const inks = this.#currentInks;
    const held = this.#grains?.held ?? [];
    this.#heldCount = held.length;
    return [
      ...this.#quiet.all.map(([mask, opacity]) => ({
        ...mask,
        tint: mix(0, inks.quiet, toByte(opacity)),
      })),
      ...held.flatMap((figure) => stampsOf(figure, this.#contentDrift, inks)),
      ...this.#fadingStamps(this.#steady, NO_DRIFT),
      ...this.#fadingStamps(this.#captions, this.#drift),
    ];
  }

  #fadingStamps(figures: Fades<Figure>, drift: Drift): Stamp[] {
    const inks = this.#currentInks;
    return figures.all.flatMap(([figure, opacity]) => stampsOf(figure, drift, inks, opacity));
  }

  #updateDrift(): void {
    const { area: { width, height }, drifts } = this.#view;
    const reach = drifts ? DRIFT * Math.min(width, height) : 0;
    // Whole pixels keep the edges sharp.
    const x = Math.round(reach * Math.sin(TURN * this.#time / DRIFT_PERIOD.across));
    const y = Math.round(reach * Math.sin(TURN * this.#time / DRIFT_PERIOD.down));
    if (x === this.#drift[0] && y === this.#drift[1]) return;
    this.#drift = [x, y];
    this.#overlay = null;
  }

  #chooseInks(atOnce: boolean): void {
    const { options, seed } = this.#scene.plan;
    const background = lerp(
      0,
      options.background,
      Math.round(256 * Math.min(options.brightness, 1)),
    );
    const color = this.#request.hasOwnColor || isMono(options) ? options.foreground : null;
    const to = inksOn(background, color, lightGradient(options, seed, 0)[0]);
    if (JSON.stringify(to) === JSON.stringify(this.#inks?.to) && !atOnce) return;
    const from = atOnce ? to : this.#currentInks;
    const plain = inksOn(background, options.foreground, 0);
    this.#inks = { from, to, plain, age: atOnce ? Infinity : 0 };
  }

  /** Grains and their light belong to one painter and one background. The figures can stay. */
  #restage(keepsFigures: boolean): void {
    this.#grains?.dispose();
    this.#grains = null;
    if (keepsFigures && this.#formed.length > 0) {
      this.#grainLayer().show(this.#formed, NO_DRIFT, null);
    }
  }

  #grainLayer(): GrainLayer {
    const { painter, grainRatio } = this.#view;
    const scale = Math.sqrt(painter.width * painter.height / GRAIN_AREA);
    const { background } = this.#scene.plan.options;
    return this.#grains ??= new GrainLayer(
      { painter: withLight(painter), scale, background },
      grainRatio,
    );
  }

  #followClock(isStill: boolean): void {
    const request = this.#request;
    const shown = this.#shown;
    const readout = request.readout();
    if (readout === shown.readout && request.caption() === shown.caption) return;
    const digitTime = request.hasSeconds ? SECONDS_DIGIT_TIME : DIGIT_TIME;
    const change = request.isOver() && !shown.isOver
      ? { time: FLIGHT_TIME, bursts: true }
      : { time: digitTime, isMinor: readout?.length === shown.readout?.length };
    this.#compose(isStill ? null : change, 0);
  }

  /** Lays the content out as it is now, and starts whatever has changed on its way. */
  #compose(change: Omit<Change, "origins"> | null, fadeTime: number): void {
    const request = this.#request;
    const { area, grainRatio } = this.#view;
    const scene = this.#scene;
    this.#shown = {
      readout: request.readout(),
      caption: request.caption(),
      isOver: request.isOver(),
    };
    const caption = this.#captionFigure();
    const foot = caption
      ? area.y + area.height - caption.y + caption.artwork.picture.height / 2
      : 0;
    const { figures, quiet, canDrift } = this.#composer
      .compose(request, this.#shown.readout, area, foot, this.#inks.plain.primary);
    this.#canDrift = canDrift;
    this.#overlay = null;
    this.#captions.show(caption ? [caption] : [], fadeTime);
    this.#steady.show(figures.filter(({ artwork }) => artwork.entrance === "fade"), fadeTime);
    this.#quiet.show(quiet ? [this.#quietArea(quiet)] : [], change ? 0.6 * change.time : 0);

    const formed = figures.filter(({ artwork }) => artwork.entrance !== "fade");
    const isNew = !formed.some((figure) => this.#formed.some((old) => isSameFigure(figure, old)));
    if (isNew) this.#burstAt = this.#time + BURST_PERIOD;
    if (formed.length + this.#formed.length === 0) return;
    this.#formed = formed;
    const grains = this.#grainLayer();
    grains.grainRatio = grainRatio;
    grains.colors = lightGradient(scene.plan.options, scene.plan.seed, scene.state.steps);
    const origins: Change["origins"] = () =>
      grainsOfScene(scene, grains.stage.painter, grains.stage.scale, STEP_TIME);
    grains.show(formed, this.#contentDrift, change && { ...change, origins });
  }

  #captionFigure(): Figure | null {
    const { caption: text } = this.#shown;
    if (text === null) return this.#caption = null;
    const fonts = this.#request.fonts!;
    const key = JSON.stringify([text, this.#view.area, this.#inks.plain]);
    if (key !== this.#caption?.key || fonts !== this.#caption.fonts) {
      const figure = captionFigure(text, this.#view.area, fonts, this.#inks.plain);
      this.#caption = { key, fonts, figure };
    }
    return this.#caption.figure;
  }

  /** The mask does not drift, so it covers all the places that the content drifts to. */
  #quietArea(bounds: Area): QuietArea {
    const { area, painter } = this.#view;
    const padded = paddedArea(bounds, DRIFT * Math.min(area.width, area.height));
    const key = JSON.stringify([padded, painter.width, painter.height]);
    const known = this.#quiet.all.find(([mask]) => mask.key === key);
    return known?.[0] ?? { ...quietMask(padded, painter), key };
  }
}
