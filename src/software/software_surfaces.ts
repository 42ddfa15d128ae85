import { instantiate } from "../kernel.ts";
import {
  blobCellOf,
  type Blobs,
  type Crust,
  crustFor,
  MAX_BLOBS,
  MAX_CRUST_SIDE,
} from "../paint/blobs.ts";
import { UNIT } from "../paint/light.ts";
import { CORNER_LENGTH } from "../paint/corners.ts";
import type { Glow, Surfaces } from "../paint/surfaces.ts";
import type { Canvas } from "./canvas.ts";
import * as field from "./kernels/blob_field.wasm.ts";
import * as blobs from "./kernels/blobs.wasm.ts";
import * as glow from "./kernels/glow.wasm.ts";
import * as threads from "./kernels/threads.wasm.ts";
import * as triangles from "./kernels/triangles.wasm.ts";
import type { LitArea } from "./lit_area.ts";
import { FULL } from "./texels.ts";

/** How many numbers go to a kernel at a time: a whole number of threads, and of triangles. */
const BATCH = 6 * CORNER_LENGTH * Math.floor(threads.TABLE / (4 * 6 * CORNER_LENGTH));
/** The first page of a canvas's memory holds the balls, a copy of some of them, and then the ramp. */
const RAMP = 2 * 16 * MAX_BLOBS;

/** Feeds threads, triangles, blobs and glows to the kernels that add them to a layer of light. */
export class SoftwareSurfaces implements Surfaces {
  readonly #canvas: Canvas;
  readonly #lit: LitArea;
  readonly #field: field.Kernel;
  readonly #buffer: ArrayBufferLike;
  readonly #triangles: triangles.Kernel;
  readonly #threads: threads.Kernel;
  readonly #glow: glow.Kernel;
  readonly #blobs: blobs.Kernel;
  /** A layer has over a megabyte to spare after its cells. The crust and the grid's rows go there. */
  readonly #spare: number;
  #crust: Crust | null = null;

  constructor(canvas: Canvas, cells: BigUint64Array, stride: number, lit: LitArea) {
    const { memory, width, height } = canvas;
    this.#canvas = canvas;
    this.#lit = lit;
    this.#field = instantiate(field.CODE, memory);
    this.#buffer = memory.buffer;
    this.#spare = cells.byteOffset + cells.byteLength;
    this.#triangles = instantiate(triangles.CODE, memory);
    this.#triangles.attach(cells.byteOffset, width, height, 8 * stride, UNIT);
    this.#threads = instantiate(threads.CODE, memory);
    this.#threads.attach(cells.byteOffset, width, height, 8 * stride, UNIT);
    this.#glow = instantiate(glow.CODE, memory);
    this.#glow.attach(cells.byteOffset, width, 8 * stride);
    this.#blobs = instantiate(blobs.CODE, memory);
    this.#blobs.attach(cells.byteOffset, width, 8 * stride, blobCellOf(canvas));
  }

  threads(ends: Float32Array, radius: number): void {
    this.#inBatches(ends, (bytes) => this.#threads.paint(bytes, radius));
    for (let i = 0; i < ends.length; i += CORNER_LENGTH) {
      this.#lit.add(ends[i], ends[i + 1], 2 * radius);
    }
  }

  triangles(corners: Float32Array): void {
    this.#inBatches(corners, this.#triangles.paint);
    this.#lit.add(0, 0, Infinity);
  }

  blobs({ balls, scale, ramp, inside }: Blobs): void {
    this.#lit.add(0, 0, Infinity);
    const crust = crustFor(scale);
    if (crust !== this.#crust) new Int32Array(this.#buffer, this.#spare).set(crust.texels);
    this.#crust = crust;
    new Float32Array(this.#buffer).set(balls);
    const channels = new Int16Array(this.#buffer, RAMP, ramp.length);
    // A pixel has blue first and red third.
    for (let i = 0; i < ramp.length; i++) {
      channels[i] = Math.min(UNIT * ramp[i & 1 ? i : i ^ 2], FULL);
    }
    this.#blobs.setLook(RAMP, this.#spare, crust.side, scale, ...inside);

    const { width, height } = this.#canvas;
    const cell = blobCellOf(this.#canvas);
    const nodes = Math.ceil(width / cell) + 1;
    let upper = this.#spare + 4 * MAX_CRUST_SIDE ** 2;
    let lower = upper + 16 * nodes;
    this.#field.fillRow(upper, nodes, cell, 0, balls.byteLength, scale);
    for (let top = 0; top < height; top += cell) {
      this.#field.fillRow(lower, nodes, cell, top + cell, balls.byteLength, scale);
      this.#blobs.paintRows(top, Math.min(cell, height - top), upper, lower);
      [upper, lower] = [lower, upper];
    }
  }

  glow({ cell, columns, amounts }: Glow, gain: number): void {
    const { height } = this.#canvas;
    const argument = new Float32Array(this.#buffer, 0, 8 * columns);
    for (let top = 0, first = 0; top < height; top += cell, first += 4 * columns) {
      argument.set(amounts.subarray(first, first + argument.length));
      this.#glow.paintRows(top, Math.min(cell, height - top), columns, cell, UNIT * gain);
    }
    this.#lit.add(0, 0, Infinity);
  }

  #inBatches(numbers: Float32Array, paint: (bytes: number) => void): void {
    const argument = new Float32Array(this.#buffer, 0, BATCH);
    for (let first = 0; first < numbers.length; first += BATCH) {
      const batch = numbers.subarray(first, first + BATCH);
      argument.set(batch);
      paint(batch.byteLength);
    }
  }
}
