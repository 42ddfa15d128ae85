// How input ends a saver. Times are in milliseconds.
import type { PointerAction, WindowListener } from "../platform/sdl/events.ts";
import type { Surface } from "./display.ts";

/** The pointer may move this far, in the desktop's units, as it does when a desk is bumped. */
export const JOLT = 5;
/** After this long at rest, movement is measured from the new place, so that jolts never add up. */
const REST_TIME = 1000;
/** A window that gains the focus is told, within this time, of keys that were already down. */
const FOCUS_TIME = 50;
/** A stuck key must not keep the keyboard from the user, or from a locker, for longer than this. */
const MAX_HOLD_TIME = 4000;
const HOLD_POLL_PERIOD = 10;

type Place = [x: number, y: number];

/** What ended a saver. A `press` is a key, button or finger, and may still be held down. */
export type Wake = "press" | "other";

/** Watches a saver's window for input that shows that the user is back. */
export class SaverInput implements WindowListener {
  readonly #wake: (cause: Wake) => void;
  readonly #surface?: Surface;
  readonly #desktopPlace?: () => Place;
  /** The place from which the pointer's movement is measured. */
  #anchor: Place | null;
  #place: Place | null;
  #movedAt = 0;
  #focusedAt = -Infinity;

  /** Without `desktopPlace`, the first motion event only says where the pointer already was. */
  constructor(wake: (cause: Wake) => void, surface?: Surface, desktopPlace?: () => Place) {
    this.#wake = wake;
    this.#surface = surface;
    this.#desktopPlace = desktopPlace;
    this.#anchor = this.#place = desktopPlace?.() ?? null;
  }

  mouse(action: PointerAction, x: number, y: number): void {
    if (action === "press") return this.#wake("press");
    const place: Place = this.#desktopPlace?.() ?? [x, y];
    if (performance.now() - this.#movedAt > REST_TIME) this.#anchor = this.#place;
    const [fromX, fromY] = this.#anchor ??= place;
    if (Math.hypot(place[0] - fromX, place[1] - fromY) > JOLT) this.#wake("other");
    this.#place = place;
    this.#movedAt = performance.now();
  }

  mouseLeft(): void {
    if (!this.#desktopPlace) this.#anchor = this.#place = null;
  }

  key(): void {
    if (performance.now() - this.#focusedAt > FOCUS_TIME) this.#wake("press");
  }

  focused(): void {
    this.#focusedAt = performance.now();
  }

  finger(action: PointerAction): void {
    if (action === "press") this.#wake("press");
  }

  scrolled(): void {
    this.#wake("other");
  }

  closed(): void {
    this.#wake("other");
  }

  reshaped(): void {
    // The window has moved under the pointer, which must not count as the pointer moving.
    this.mouseLeft();
    this.#surface?.listener?.reshaped();
  }

  exposed(): void {
    this.#surface?.listener?.exposed();
  }
}

/**
 * Blocks until each key and button that is down now has been released. Keys pressed later are not
 * waited for, so that someone who starts to type gets the keyboard back at once.
 *
 * @param pressed Lists what is down, with any unique value for each key or button.
 */
export function waitForRelease(pressed: () => readonly unknown[]): void {
  const deadline = performance.now() + MAX_HOLD_TIME;
  const neverNotified = new Int32Array(new SharedArrayBuffer(4));
  let held = pressed();
  while (held.length > 0 && performance.now() < deadline) {
    Atomics.wait(neverNotified, 0, 0, HOLD_POLL_PERIOD);
    const stillPressed = pressed();
    held = held.filter((input) => stillPressed.includes(input));
  }
}
