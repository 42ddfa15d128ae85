import type { PointerAction, WindowListener } from "../platform/sdl/events.ts";
import type { Surface } from "./display.ts";

/** The pointer may stray this far, in the desktop's units, as when a desk is bumped. */
const JOLT = 5;
// Times are in milliseconds.
/** After this long at rest, straying is measured afresh, so that jolts never add up. */
const REST_TIME = 1000;
/** A window that gains the focus is told at once of the keys that were already down. */
const FOCUS_TIME = 50;

type Place = [x: number, y: number];

/** Listens to a saver for a sign that someone is back. */
export class SaverInput implements WindowListener {
  readonly #wake: () => void;
  readonly #surface?: Surface;
  readonly #desktopPlace?: () => Place;
  #anchor: Place | null;
  #place: Place | null;
  #movedAt = 0;
  #focusedAt = -Infinity;

  /** Without `desktopPlace`, the first motion only says where the pointer already was. */
  constructor(wake: () => void, surface?: Surface, desktopPlace?: () => Place) {
    this.#wake = wake;
    this.#surface = surface;
    this.#desktopPlace = desktopPlace;
    this.#anchor = this.#place = desktopPlace?.() ?? null;
  }

  mouse(action: PointerAction, x: number, y: number): void {
    if (action === "press") return this.#wake();
    const place: Place = this.#desktopPlace?.() ?? [x, y];
    if (performance.now() - this.#movedAt > REST_TIME) this.#anchor = this.#place;
    const [fromX, fromY] = this.#anchor ??= place;
    if (Math.hypot(place[0] - fromX, place[1] - fromY) > JOLT) this.#wake();
    this.#place = place;
    this.#movedAt = performance.now();
  }

  mouseLeft(): void {
    if (!this.#desktopPlace) this.#anchor = this.#place = null;
  }

  key(): void {
    if (performance.now() - this.#focusedAt > FOCUS_TIME) this.#wake();
  }

  focused(): void {
    this.#focusedAt = performance.now();
  }

  finger(action: PointerAction): void {
    if (action === "press") this.#wake();
  }

  scrolled(): void {
    this.#wake();
  }

  closed(): void {
    this.#wake();
  }

  reshaped(): void {
    // The window has moved under the pointer.
    this.mouseLeft();
    this.#surface?.listener?.reshaped();
  }

  exposed(): void {
    this.#surface?.listener?.exposed();
  }
}
