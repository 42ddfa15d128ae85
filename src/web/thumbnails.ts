/// <reference lib="dom" />
import { getOrInsert } from "../get_or_insert.ts";
import type { Size } from "../image/area.ts";
import type { Source } from "../options/sections.ts";
import { lateAfter } from "../player/frame_clock.ts";
import { Player } from "../player/player.ts";
import type { Screen } from "../player/setup.ts";
import { CALENDAR } from "./canvas_player.ts";
import { PixelPresenter } from "./present.ts";
import { newContext } from "./scratch_canvas.ts";
import { Upload } from "./upload.ts";
import { toStored } from "./work/stored_form.ts";
import { fileOptionsOf, type Files, slideshowOf, sourceOf, type Work } from "./work/work.ts";

const SIZE: Size = { width: 256, height: 144 };
/** A thumbnail stands for a screen of this width. */
const SCREEN_WIDTH = 1280;
/** More grains, or more points, would only take longer at this size. */
const MAX_DUST = 4000;
const MAX_POINTS = 12_000;
// Times are in milliseconds.
/** Drawing starts once the work has rested this long. */
const DELAY = 300;
/** Drawing gives way to the main picture this often. */
const TIME_SLICE = 6;

/** Draws a small still of each slide, with the real player, in the time between frames. */
export class Thumbnails {
  readonly #pictures = new Map<string, string>();
  readonly #fileIds = new WeakMap<Files, number>();
  #fileCount = 0;
  #wanted = new Map<string, Work>();
  #timer: ReturnType<typeof setTimeout> | undefined;
  #isDrawing = false;
  #seed = 0;
  readonly #presenter = new PixelPresenter(newContext(SIZE.width, SIZE.height));
  readonly #painter = this.#presenter.newPainter();
  readonly #screen: Screen = { density: SIZE.width / SCREEN_WIDTH, painter: () => this.#painter };
  #player: Player | null = null;

  constructor(readonly onDrawn: () => void) {}

  /**
   * The address of each work's picture, or undefined for a picture that is yet to be drawn.
   *
   * @param seed The seed on show, so that new pictures have its colours.
   */
  picturesOf(works: readonly Work[], seed: number): (string | undefined)[] {
    this.#seed = seed;
    const keys = works.map((work) => this.#keyOf(work));
    const isNew = keys.some((key) => !this.#wanted.has(key));
    this.#wanted = new Map(keys.map((key, index) => [key, works[index]]));
    for (const key of this.#pictures.keys()) if (!this.#wanted.has(key)) this.#pictures.delete(key);
    if (isNew) {
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.#drawAll(), DELAY);
    }
    return keys.map((key) => this.#pictures.get(key));
  }

  #keyOf(work: Work): string {
    const { options, slides: [slide] } = toStored(work);
    const filesId = getOrInsert(this.#fileIds, work.files, () => ++this.#fileCount);
    const usesFiles = fileOptionsOf({ ...work.options, ...work.slides[0]?.options }).length > 0;
    return JSON.stringify([options, slide?.options, usesFiles && filesId]);
  }

  async #drawAll(): Promise<void> {
    if (this.#isDrawing) return;
    this.#isDrawing = true;
    try {
      for (let next = this.#next(); next; next = this.#next()) {
        const [key, work] = next;
        this.#pictures.set(key, await this.#draw(work));
        this.onDrawn();
      }
    } finally {
      this.#isDrawing = false;
    }
  }

  #next(): [string, Work] | undefined {
    return [...this.#wanted].find(([key]) => !this.#pictures.has(key));
  }

  async #draw(work: Work): Promise<string> {
    // The main picture gives the warnings, and most would not hold for its size.
    const warn = (): void => {};
    const { assets } = new Upload(work.files, warn);
    const sources = smallSourcesOf(work);
    const seed = work.slides[0]?.options.seed ?? this.#seed;
    const setup = { sources, assets, calendar: CALENDAR, seed, warn, isLive: true };
    const player = this.#player ??= new Player(setup, this.#screen);
    player.freeze(true);
    player.update(setup);
    player.startOver();
    const step = (): boolean => player.advance(0, lateAfter(TIME_SLICE, () => performance.now()));
    while (!step() || player.isWaiting) await new Promise((go) => setTimeout(go, TIME_SLICE));
    player.prepare();
    player.draw();
    this.#presenter.invalidate();
    this.#presenter.present();
    return this.#presenter.context.canvas.toDataURL("image/jpeg", 0.85);
  }
}

/** The first scene of some work, made cheap. */
function smallSourcesOf(work: Work): Source[] {
  const { preset, dust, points } = slideshowOf(work).slides[0].scenes[0].options;
  const options = {
    ...work.options,
    ...work.slides[0]?.options,
    ...{ preset, backdrop: null, when: null, cycle: null, shuffle: false, steps: null, fps: false },
    dust: Math.min(dust, MAX_DUST),
    points: Math.min(points, MAX_POINTS),
  };
  return [sourceOf({ ...work, options, slides: [] })];
}
