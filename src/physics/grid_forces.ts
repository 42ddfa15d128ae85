import { instantiate, newMemory } from "../kernel.ts";
import type { Bodies } from "./bodies.ts";
import { applyLinearGain, LINEAR_STIFFNESS } from "./forces.ts";
import {
  BODIES,
  CODE,
  COLUMNS,
  DOWN,
  GRID,
  type Kernel,
  ROWS,
  TWIDDLES,
} from "./kernels/grid.wasm.ts";
import type { Rules } from "./rules.ts";
import { GOLDEN } from "./turns.ts";

/** The grid may leave out this share of the bodies on each side. */
const STRAYS = 0.04;
/** The number of bodies that are sampled to find the crowd's extent. */
const SAMPLES = 500;
/** A grid that follows the crowd is at least this many times as large as the crowd. */
const MARGIN = 1.4;
/** The cells grow by this factor at a time, so that the law's table is seldom rebuilt. */
const GROWTH = 1.25;
/** To a body off the grid, each square of this many cells is one mass. */
const BLOCK = 32;

/** One axis of the bodies, and the place on that axis where the grid starts. */
interface Axis {
  readonly position: Float64Array;
  readonly acceleration: Float64Array;
  readonly span: number;
  origin: number;
}

/** The mass on one block of the grid, its centre in cells, and the pull of the bodies off the grid. */
interface Block {
  /** The index of the block's top left cell. */
  readonly first: number;
  mass: number;
  x: number;
  y: number;
  ax: number;
  ay: number;
}

/** Approximates `exactForces` on a grid, in time proportional to the number of bodies. */
export class GridForces {
  readonly #kernel: Kernel;
  readonly #columns: Float32Array[];
  /** The masses, and then the force along the grid's two axes. */
  readonly #across: Float32Array;
  readonly #down: Float32Array;
  #law = "";

  constructor(slots: number) {
    const memory = newMemory(BODIES + 3 * 4 * slots);
    const { buffer } = memory;
    this.#kernel = instantiate(CODE, memory);
    this.#columns = [0, 1, 2].map((i) => new Float32Array(buffer, BODIES + 4 * i * slots, slots));
    [this.#across, this.#down] = [GRID, GRID + DOWN].map((at) =>
      new Float32Array(buffer, at, COLUMNS * ROWS)
    );
    new Float32Array(buffer, TWIDDLES, 512).forEach((_, i, twiddles) => {
      twiddles[i] = (i % 2 ? Math.sin : Math.cos)(Math.PI * (i >> 1) / 256);
    });
  }

  accelerate(bodies: Bodies, count: number, rules: Rules): void {
    const kernel = this.#kernel;
    const columns = this.#columns;
    const { byteLength } = columns[0];
    const isLinear = rules.force === "linear";
    if (isLinear && rules.threshold === 0) return pullToCenter(bodies, count);
    // The grid's long side lies along the box's.
    const axes: Axis[] = [
      { position: bodies.x, acceleration: bodies.ax, span: rules.width, origin: 0 },
      { position: bodies.y, acceleration: bodies.ay, span: rules.height, origin: 0 },
    ].sort((a, b) => b.span - a.span);
    const cell = placeGrid(axes, count);
    const law = `${cell} ${rules.threshold} ${isLinear}`;
    if (law !== this.#law) kernel.setLaw(cell, rules.threshold, isLinear);
    this.#law = law;

    axes.forEach((axis, i) => toCells(axis, cell, columns[i]));
    columns[2].set(bodies.mass);
    const blocks = kernel.deposit(count, byteLength) > 0 ? this.#weighBlocks() : [];
    kernel.convolve();
    const strays = blocks.length > 0 ? this.#pullStrays(blocks, count, cell, rules) : [];
    kernel.gather(count, byteLength);
    for (let i = 0; i < strays.length; i += 3) {
      columns[0][strays[i]] = strays[i + 1];
      columns[1][strays[i]] = strays[i + 2];
    }
    axes.forEach(({ acceleration }, i) => acceleration.set(columns[i]));
    if (isLinear) applyLinearGain(bodies, count);
  }

  /** The blocks that have any mass. */
  #weighBlocks(): Block[] {
    const masses = this.#across, blocks: Block[] = [];
    for (let top = 0; top < ROWS; top += BLOCK) {
      for (let left = 0; left < COLUMNS; left += BLOCK) {
        let mass = 0, x = 0, y = 0;
        for (let row = top; row < top + BLOCK; row++) {
          for (let column = left; column < left + BLOCK; column++) {
            const part = masses[row * COLUMNS + column];
            mass += part;
            x += part * column;
            y += part * row;
          }
        }
        const first = top * COLUMNS + left;
        if (mass > 0) blocks.push({ first, mass, x: x / mass, y: y / mass, ax: 0, ay: 0 });
      }
    }
    return blocks;
  }

  /**
   * Lets the bodies off the grid and the blocks pull each other, and adds the blocks' part to the
   * grid. Returns the index and the acceleration of each such body.
   */
  #pullStrays(blocks: readonly Block[], count: number, cell: number, rules: Rules): number[] {
    const [x, y, mass] = this.#columns;
    const strays: number[] = [];
    const isLinear = rules.force === "linear";
    const threshold2 = rules.threshold ** 2;
    const softening2 = (4 * cell) ** 2;
    for (let i = 0; i < count; i++) {
      if (x[i] >= 0 && y[i] >= 0 && x[i] < COLUMNS - 1 && y[i] < ROWS - 1) continue;
      let ax = 0, ay = 0;
      for (const block of blocks) {
        const dx = (block.x - x[i]) * cell;
        const dy = (block.y - y[i]) * cell;
        const squared = dx * dx + dy * dy;
        const soft = Math.max(squared, softening2);
        const pull = (squared < threshold2 ? -1 : 1) / (isLinear ? 1 : soft * Math.sqrt(soft));
        ax += dx * pull * block.mass;
        ay += dy * pull * block.mass;
        block.ax -= dx * pull * mass[i];
        block.ay -= dy * pull * mass[i];
      }
      strays.push(i, ax, ay);
    }
    for (const { first, ax, ay } of blocks) {
      addToBlock(this.#across, first, ax);
      addToBlock(this.#down, first, ay);
    }
    return strays;
  }
}

/** With no threshold, the linear law adds up exactly to one pull towards the centre of mass. */
function pullToCenter({ x, y, mass, ax, ay }: Bodies, count: number): void {
  let total = 0;
  let momentX = 0;
  let momentY = 0;
  for (let i = 0; i < count; i++) {
    total += mass[i];
    momentX += mass[i] * x[i];
    momentY += mass[i] * y[i];
  }
  const stiffness = total > 0 ? LINEAR_STIFFNESS : 0;
  const centerX = momentX / (total || 1);
  const centerY = momentY / (total || 1);
  for (let i = 0; i < count; i++) {
    ax[i] = stiffness * (centerX - x[i]);
    ay[i] = stiffness * (centerY - y[i]);
  }
}

function addToBlock(plane: Float32Array, first: number, amount: number): void {
  for (let row = first; row < first + BLOCK * COLUMNS; row += COLUMNS) {
    for (let cell = row; cell < row + BLOCK; cell++) plane[cell] += amount;
  }
}

function toCells({ position, origin }: Axis, cell: number, target: Float32Array): void {
  const perPixel = 1 / cell;
  for (let i = 0; i < target.length; i++) target[i] = (position[i] - origin) * perPixel;
}

/** Lays the grid over the box or, if the crowd has left that, over the crowd. Returns a cell's side. */
function placeGrid(axes: readonly Axis[], count: number): number {
  const cells = [COLUMNS - 3, ROWS - 3];
  const length = Math.min(count, SAMPLES);
  const strays = Math.floor(STRAYS * length);
  let cell = Math.max(axes[0].span / cells[0], axes[1].span / cells[1], 0.01);
  const ranges = axes.map(({ position }) => {
    // The stride is uneven, so that no regular order of the bodies can hide a group from the sample.
    const sample = new Float64Array(length)
      .map((_, i) => position[Math.floor((i + i * GOLDEN % 1) * count / length)]).sort();
    return [sample[strays], sample[length - 1 - strays]];
  });
  const isInBox = ranges.every(([low, high], i) => !(low < 0 || high > axes[i].span));
  while (!isInBox && ranges.some(([low, high], i) => MARGIN * (high - low) > cell * cells[i])) {
    cell *= GROWTH;
  }
  axes.forEach((axis, i) => {
    axis.origin = (isInBox ? axis.span : ranges[i][0] + ranges[i][1]) / 2 -
      cell * (cells[i] + 2) / 2;
  });
  return cell;
}
