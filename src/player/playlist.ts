import type { Slide, SlideScene, Slideshow } from "../options/slide.ts";
import { differences, optionsWhere } from "../options/table.ts";
import { Random, Stream } from "../physics/random.ts";
import { haveSimilarColors } from "../scene/color_schemes.ts";

/** Seeds that we pick are below this, so that they are short enough to read off the screen. */
export const PICKED_SEEDS = 1_000_000;
const MAX_SEED_TRIES = 20;
const STARTING_OPTIONS = [
  "preset" as const,
  ...optionsWhere(({ record, change }) => record === "scene" && change === "restart"),
];

/** A slide as it is being shown. */
export interface Showing {
  readonly slide: Slide;
  readonly scene: SlideScene;
  readonly seed: number;
}

/** A list of slides, a place in that list, and the time that the slide there has been shown. */
export class Playlist {
  /** A new object whenever there is something else to show. */
  current!: Showing;
  #slideshow!: Slideshow;
  /** These count on past the end of their lists, since a shuffle has a new order for each pass. */
  #slideIndex = 0;
  #sceneIndex = 0;
  #elapsed = 0;
  #seed = NaN;
  #seeds!: Random;

  /** @param isDue Whether a slide may be shown now. */
  constructor(slideshow: Slideshow, seed: number, readonly isDue: (slide: Slide) => boolean) {
    this.update(slideshow, seed);
  }

  /** Whether another slide or scene will follow by itself. */
  get isCycle(): boolean {
    return this.#slideshow.slides.length > 1 || this.current.slide.scenes.length > 1;
  }

  /** The milliseconds for which the current slide is shown. */
  get slideTime(): number {
    return this.isCycle ? 1000 * this.current.slide.seconds : Infinity;
  }

  get next(): Omit<Showing, "seed"> {
    return this.#at(this.#dueFrom(this.#slideIndex + 1, 1), this.#sceneIndex + 1);
  }

  /** Takes a new list. The current slide and scene keep their place and time, if they are still there. */
  update(slideshow: Slideshow, seed: number): void {
    const old: Showing | undefined = this.current;
    const hasNewSeed = seed !== this.#seed;
    if (hasNewSeed) this.#seeds = new Random(seed, Stream.nextScene);
    // If the current slide has gone, the slide that has moved into its place is next.
    const place = modulo(this.#slideIndex, this.#slideshow?.slides.length ?? 1);
    this.#slideshow = slideshow;
    this.#seed = seed;
    const same = this.#search(this.#slideIndex, 1, (slide) => slide.id === old?.slide.id);
    if (same === null && old?.slide.id !== slideshow.idle.id) this.#elapsed = 0;
    const index = this.#dueFrom(same ?? Math.min(place, slideshow.slides.length), 1);
    this.#slideIndex = index ?? this.#slideIndex;

    const { scenes } = this.#at(index, 0).slide;
    const shift = Array.from({ length: 2 * scenes.length }, (_, i) => i).find((i) =>
      this.#at(index, this.#sceneIndex + i).scene.options.preset === old?.scene.options.preset
    );
    if (scenes.length > 1) this.#sceneIndex = shift === undefined ? 0 : this.#sceneIndex + shift;
    const { slide, scene } = this.#at(index, this.#sceneIndex);
    const keepsSeed = !hasNewSeed && slide.seed === old!.slide.seed;
    this.current = { slide, scene, seed: keepsSeed ? old!.seed : slide.seed ?? seed };
  }

  /** Lets some milliseconds pass. */
  tick(time: number): void {
    const { slide } = this.current;
    const overdue = (this.#elapsed += time) - this.slideTime;
    const isOut = slide === this.#slideshow.idle
      ? this.#slideshow.slides.some(this.isDue)
      : !this.isDue(slide);
    if (overdue < 0 && !isOut) return;
    this.move(1);
    if (!isOut) this.#elapsed = Math.min(overdue, time, this.slideTime / 2);
  }

  /** Goes to the next slide that is due, or to the one before. */
  move(by: 1 | -1): void {
    const index = this.#dueFrom(this.#slideIndex + by, by);
    this.#slideIndex = index ?? this.#slideIndex;
    this.#sceneIndex += by;
    this.#elapsed = 0;
    const { slide, scene } = this.#at(index, this.#sceneIndex);
    const old = this.current;
    // Slides on one backdrop share one run of it, so that only the content changes.
    const isSameScene =
      differences(scene.options, old.scene.options, STARTING_OPTIONS).length === 0;
    this.current = {
      slide,
      scene,
      seed: slide.seed ?? (isSameScene ? old.seed : this.#nextSeed()),
    };
  }

  /** Starts the current scene again from a new seed. */
  reseed(): void {
    this.current = { ...this.current, seed: this.#nextSeed() };
  }

  #at(slideIndex: number | null, sceneIndex: number): Omit<Showing, "seed"> {
    const { slides, idle } = this.#slideshow;
    const slide = slideIndex === null ? idle : this.#pick(slides, slideIndex);
    return { slide, scene: this.#pick(slide.scenes, sceneIndex) };
  }

  #pick<T>(items: readonly T[], index: number): T {
    const at = modulo(index, items.length);
    if (!this.#slideshow.run.shuffle || items.length <= 2) return items[at];
    // A looping recording runs on into the second pass, which therefore has to repeat the first.
    const pass = this.#slideshow.run.loop ? 0 : Math.floor(index / items.length);
    return items[shuffledPass(items.length, this.#seed + pass)[at]];
  }

  #dueFrom(first: number, by: 1 | -1): number | null {
    return this.#search(first, by, this.isDue);
  }

  /** Two passes hold every slide, wherever in a shuffled pass the search starts. */
  #search(first: number, by: 1 | -1, test: (slide: Slide) => boolean): number | null {
    const { slides } = this.#slideshow;
    for (let i = 0; i < 2 * slides.length; i++) {
      if (test(this.#pick(slides, first + by * i))) return first + by * i;
    }
    return null;
  }

  #nextSeed(): number {
    for (let tries = 1;; tries++) {
      const seed = this.#seeds.integer(0, PICKED_SEEDS - 1);
      if (tries === MAX_SEED_TRIES || !haveSimilarColors(seed, this.current.seed)) return seed;
    }
  }
}

function modulo(index: number, length: number): number {
  return (index % length + length) % length;
}

let lastPass = { key: "", order: [0] };

/** The numbers below `length` in a mixed order, which does not begin as the previous seed's order ends. */
function shuffledPass(length: number, seed: number): number[] {
  const shuffled = (seed: number): number[] => {
    const random = new Random(seed, Stream.order);
    const keys = Array.from({ length }, () => random.next());
    return keys.map((_, i) => i).sort((a, b) => keys[a] - keys[b]);
  };
  if (lastPass.key !== `${length} ${seed}`) {
    const order = shuffled(seed);
    if (order[0] === shuffled(seed - 1).at(-1)) order.unshift(...order.splice(1, 1));
    lastPass = { key: `${length} ${seed}`, order };
  }
  return lastPass.order;
}
