import { clampIndex } from "../paint/pixel_sink.ts";
import { LAST_HALVING } from "../paint/stepped_light.ts";

type Box = [left: number, top: number, right: number, bottom: number];
const NOWHERE: Readonly<Box> = [Infinity, Infinity, 0, 0];

/** The part of a picture that may still hold light. */
export class LitArea {
  /** The bounding box of what was drawn in each recent half-life, newest first. */
  #boxes: Box[] = [[...NOWHERE]];

  constructor(readonly width: number, readonly height: number) {}

  /** Null if nothing is lit. */
  get box(): Box | null {
    const boxes = this.#boxes.filter(([left, top, right, bottom]) => left < right && top < bottom);
    const edge = (side: number): number =>
      (side < 2 ? Math.min : Math.max)(...boxes.map((box) => box[side]));
    return boxes.length > 0 ? [edge(0), edge(1), edge(2), edge(3)] : null;
  }

  add(x: number, y: number, reach: number): void {
    const [box] = this.#boxes;
    const { width, height } = this;
    box[0] = Math.min(box[0], clampIndex(x - reach, width));
    box[1] = Math.min(box[1], clampIndex(y - reach, height));
    box[2] = Math.max(box[2], clampIndex(x + reach + 1, width));
    box[3] = Math.max(box[3], clampIndex(y + reach + 1, height));
  }

  halve(): void {
    this.#boxes = [[...NOWHERE], ...this.#boxes.slice(0, LAST_HALVING)];
  }
}
