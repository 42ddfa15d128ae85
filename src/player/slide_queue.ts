import type { Warn } from "../errors.ts";
import { momentOf } from "../options/moments.ts";
import type { Source } from "../options/sections.ts";
import type { Slide, Slideshow } from "../options/slide.ts";
import { buildSlideshow } from "../options/slideshow.ts";
import type { AssetCache, Assets } from "./asset_cache.ts";
import { Playlist, type Showing } from "./playlist.ts";
import type { Timekeeper } from "./timekeeper.ts";

/** A slide whose files have all been read. */
export interface LoadedSlide extends Showing {
  readonly assets: Assets;
}

/** Keeps a playlist up to date with the options and the files, and loads each slide ahead of its time. */
export class SlideQueue {
  slideshow!: Slideshow;
  readonly playlist: Playlist;
  /** The latest slide that was ready. Null while the first slide is still being read. */
  ready: LoadedSlide | null = null;
  #sources!: readonly Source[];
  #assets!: AssetCache;
  #seed!: number;
  #version = -1;
  #wanted: Showing | null = null;
  #loaded: Showing | null = null;

  constructor(
    sources: readonly Source[],
    assets: AssetCache,
    seed: number,
    readonly timekeeper: Timekeeper,
    readonly warn: Warn,
  ) {
    this.#build(sources, assets, seed);
    const isDue = (slide: Slide): boolean => timekeeper.isDue(slide, slide === this.ready?.slide);
    this.playlist = new Playlist(this.slideshow, seed, isDue);
  }

  /** Whether the current slide is still being read. The previous slide goes on meanwhile. */
  get isWaiting(): boolean {
    return this.#loaded !== this.playlist.current || this.#version !== this.#assets.version;
  }

  /** Takes new options. If they are refused, this throws and nothing changes. */
  update(sources: readonly Source[], assets: AssetCache, seed: number): void {
    this.#build(sources, assets, seed);
    this.playlist.update(this.slideshow, seed);
  }

  /** True if another slide has become ready. */
  poll(): boolean {
    if (!this.isWaiting) return false;
    const cache = this.#assets;
    if (this.#version !== cache.version) this.update(this.#sources, cache, this.#seed);
    const { current, next } = this.playlist;
    const assets = cache.find(current);
    if (current !== this.#wanted) cache.want(this, [current, next]);
    this.#wanted = current;
    if (!assets) return false;
    this.#loaded = current;
    this.ready = { ...current, assets };
    return true;
  }

  #build(sources: readonly Source[], assets: AssetCache, seed: number): void {
    const slideshow = buildSlideshow(sources, assets);
    this.slideshow = slideshow;
    this.#sources = sources;
    this.#assets = assets;
    this.#seed = seed;
    this.#version = assets.version;
    const { slides, warnings } = slideshow;
    this.timekeeper.follow(slides);
    warnings.forEach((warning) => this.warn(warning));
    if (slides.every((slide) => !slide.content.then && this.timekeeper.remaining(slide) <= 0)) {
      const countdown = slides[0].content.countdown!;
      const cure = momentOf(countdown)!.kind === "daily"
        ? ": give a date to count to a later day"
        : "";
      this.warn(`${countdown} has passed${cure}`);
    } else if (slides.every((slide) => slide.when && !this.timekeeper.isDue(slide, false))) {
      this.warn("no slide is due now, so the backdrop plays alone: add --when daily for a preview");
    }
  }
}
