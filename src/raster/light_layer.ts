import { instantiate } from "../kernel.ts";
import type { Canvas } from "./canvas.ts";
import { CODE, type Kernel } from "./kernels/light.wasm.ts";
import { OPAQUE } from "./pixel.ts";

/** This much of a channel takes it two thirds of the way to white. */
const UNIT = 4096;
const MAX_AMOUNT = 32767;
/** Every colour lights the other channels a little, so that enough of any burns to white. */
const SPILL = 0.05;

export interface LightStyle {
  readonly background: number;
  /** On a light background, colours subtract. */
  readonly isInk: boolean;
  /** How many steps it takes to dim by half. */
  readonly halfLife: number;
}

/**
 * Light that adds up and dies away.
 *
 * Nothing is dimmed step by step. What is added grows brighter instead, and the exposure falls to
 * match, until the two reach a factor of two and the whole picture is halved. That is one pass in a
 * half-life, with no rounding to stall on, and the same at any frame rate.
 */
export class LightLayer {
  readonly kernel: Kernel;
  /** A pixel an element, `stride` to a row. */
  readonly cells: BigUint64Array;
  readonly stride: number;
  /** Steps since the last halving. */
  age = 0;

  constructor(readonly canvas: Canvas, address: number, readonly style: LightStyle) {
    const { memory, width, height } = canvas;
    this.stride = width + 4 & ~3;
    this.cells = new BigUint64Array(memory.buffer, address, this.stride * (height + 1)).fill(0n);
    this.kernel = instantiate(CODE, memory);
    this.kernel.attach(address, width, height, 8 * this.stride);
  }

  get gain(): number {
    return 2 ** (this.age / this.style.halfLife);
  }

  /** Lets a step pass. True if it is time for the caller to halve all that may be lit. */
  advance(): boolean {
    if (++this.age < this.style.halfLife) return false;
    this.age -= this.style.halfLife;
    return true;
  }

  /** What to add now, of red, green and blue, for a colour at some brightness. */
  amountsOf(color: number, brightness: number): number[] {
    const full = Math.min(UNIT * brightness, MAX_AMOUNT / 2) * this.gain;
    return [16, 8, 0].map((shift) => {
      const level = ((this.style.isInk ? ~color : color) >> shift & 255) / 255;
      return Math.round(full * (SPILL + (1 - SPILL) * level ** 1.6));
    });
  }

  /** Shows a box of whole tiles, on the background or over what the canvas has there. */
  show(left: number, top: number, right: number, bottom: number, isOverPixels: boolean): void {
    const { background, isInk } = this.style, pixels = this.canvas.pixels.byteOffset;
    const look = [1 / this.gain, background | OPAQUE, isInk, isOverPixels] as const;
    this.kernel.toneMap(pixels, left, top, right, bottom, ...look);
  }
}
