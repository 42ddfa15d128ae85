// Streaks, sheets and strokes, read from the software light's own channels.
import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { UNIT } from "../../src/paint/light.ts";
import { Path } from "../../src/paint/path.ts";
import { Random } from "../../src/physics/random.ts";
import { KernelSwarm, newGrains } from "../../src/physics/swarm.ts";
import { Canvas } from "../../src/software/canvas.ts";
import { LightLayer } from "../../src/software/light_layer.ts";
import { property } from "../support/harness.ts";

const SIDE = 128;
const LOOK = {
  scale: 1,
  colors: [0xffffff],
  amount: 1,
  breadth: 1,
  dots: 1,
  jitter: 0,
  age: 0.25,
  agePerGrain: 0,
  shift: 0,
  perSpeed: 0,
  perHeading: 0,
};

function newLight(halfLife = Infinity) {
  const canvas = new Canvas(SIDE, SIDE);
  const light = new LightLayer(canvas, { isSubtractive: false, halfLife });
  const channels = new Int16Array(canvas.memory.buffer, light.cells.byteOffset);
  return {
    light,
    amountAt: (x, y) => channels[4 * (y * light.stride + x)] / UNIT,
    /** The amounts that the shown levels stand for, which include the soft layer. */
    shown() {
      light.show(0, 0, SIDE, SIDE, 0);
      return Array.from(canvas.pixels, (pixel) => 8 * (1 - (1 - (pixel & 255) / 255) ** (1 / 8)));
    },
  };
}

function swarmOf(count, grainAt) {
  const swarm = new KernelSwarm(count);
  const grains = newGrains(count);
  for (let i = 0; i < count; i++) {
    [grains.x[i], grains.y[i], grains.vx[i] = 0, grains.vy[i] = 0] = grainAt(i);
  }
  swarm.write(0, grains, count);
  return swarm;
}

const sum = (values) => values.reduce((total, value) => total + value, 0);
const range = (from, to) => Array.from({ length: to - from }, (_, i) => from + i);

property(
  "a grain leaves an unbroken streak, at any speed and any frame rate",
  [fc.double({ min: 1, max: 30, noNaN: true }), fc.double({ min: 0.1, max: 2, noNaN: true })],
  (speed, stepsPerFrame) => {
    const { light, amountAt } = newLight();
    for (let step = 0, frame = 1; step * speed < SIDE + 30; frame++) {
      for (; step < frame * stepsPerFrame; step++) {
        light.advance();
        const swarm = swarmOf(1, () => [(step + 1) * speed, 10.5, speed, 0]);
        light.addGrains(swarm, { ...LOOK, dots: 11, jitter: step * Math.SQRT2 % 1 });
      }
      light.prepare(frame * stepsPerFrame - step + 1);
    }
    const even = 1 / (speed + 0.5);
    for (const x of range(4, 110)) assertAlmostEquals(amountAt(x, 10) / even, 1, 0.3);
  },
  12,
);

Deno.test("too many quick grains are thinned out, and give as much light", () => {
  const totals = [1, 11].map((dots) => {
    const { light, shown } = newLight();
    light.addGrains(swarmOf(2000, (i) => [40 + i % 80, 10 + i / 20, 20, 0]), { ...LOOK, dots });
    light.prepare(1);
    const amounts = shown();
    return { light: sum(amounts), pixels: amounts.filter(Boolean).length };
  });
  assertAlmostEquals(totals[0].light / totals[1].light, 1, 0.08);
  assert(totals[0].pixels < 0.9 * totals[1].pixels);
});

Deno.test("each frame of a slow step adds its part of every shape", () => {
  const triangle = new Path();
  for (const [x, y] of [[60, 60], [120, 60], [90, 120]]) triangle.add(x, y);
  const [slow, whole] = [10, 1].map((frames) => {
    const { light, amountAt } = newLight();
    light.advance();
    light.setColor(0xffffff, 1);
    light.fill(triangle);
    light.line(10, 20.5, 100, 20.5, 3);
    light.spot(20.5, 90.5, 9, 1);
    return range(1, frames + 1).map((frame) => {
      assert(light.prepare(frame / frames));
      assertEquals(light.prepare(frame / frames), false);
      return [amountAt(90, 80), amountAt(50, 20), amountAt(20, 90)];
    });
  });
  slow.forEach((amounts, i) =>
    amounts.forEach((amount, shape) =>
      assertAlmostEquals(amount, whole[0][shape] * (i + 1) / 10, 0.002)
    )
  );
  assert(whole[0].every((amount) => amount > 0.99));
});

/** Shows a sheet of 32 by 32 grains for some steps, and returns the amounts. */
function sheetOf(placeOf, cellAmount, more = {}) {
  const { light, shown } = newLight();
  const swarm = swarmOf(1024, (i) => placeOf(i % 32, i >> 5));
  for (let step = 0; step < 16; step++) {
    const limits = { maxWidth: 1000, maxLength: 60, softArea: 6 };
    const sheet = { threads: 32, strips: 1, softDots: 2, step, rowsPerStep: 0, ...limits, ...more };
    light.advance();
    light.addGrains(swarm, { ...LOOK, amount: cellAmount / 16, dots: 4, sheet });
  }
  light.prepare(1);
  return shown();
}

Deno.test("a flat sheet is even, and as bright on the soft layer as on the picture", () => {
  for (const softArea of [6, 14, 100]) {
    const amounts = sheetOf((x, y) => [3.7 * x + 5, 3.7 * y + 5], 0.5 * 3.7 ** 2, { softArea });
    const errors = range(20, 100).flatMap((y) =>
      range(20, 100).map((x) => amounts[SIDE * y + x] - 0.5)
    );
    const roughness = Math.sqrt(sum(errors.map((error) => error ** 2)) / errors.length);
    assertAlmostEquals(sum(errors) / errors.length, 0, 0.01);
    assert(roughness < (softArea === 6 ? 0.01 : 0.06), `${softArea} ${roughness}`);
  }
});

Deno.test("a sheet has a crisp, bright edge where it folds", () => {
  const amounts = sheetOf((x, y) => [40 + 0.3 * (x - 15.5) ** 2, 3.7 * y + 5], 1.2);
  const across = range(0, SIDE).map((x) => sum(range(30, 90).map((y) => amounts[SIDE * y + x])));
  assert(across[40] > 4 * across[70] && across[70] > 0, `${across}`);
  assert(across[38] < 0.05 * across[40], `${across}`);
});

Deno.test("the strips of a sheet are not joined, and nor are its last and first rows", () => {
  const amounts = sheetOf((x, y) => [2 * x + (x < 16 ? 5 : 55), 3 * y + 15], 6, { strips: 2 });
  const total = sum(amounts);
  assertAlmostEquals(total / (6 * 28 * 31), 1, 0.03);
  assertEquals(sum(range(0, SIDE).map((y) => amounts[SIDE * y + 60])), 0);
});

property("a stroke agrees with a plain one", [fc.nat()], (seed) => {
  const random = new Random(seed);
  const ends = range(0, 4).map(() => random.between(-30, SIDE + 30));
  // Strokes along the axes take their own path through the kernel.
  if (seed % 4 < 2) ends[2 + seed % 4] = ends[seed % 4];
  const stroke = Float32Array.of(...ends, random.between(1, 8), random.between(-9, 9), 0, 2);
  const [tailX, tailY, headX, headY, radius, bow] = stroke;
  const length = Math.hypot(headX - tailX, headY - tailY);
  const { light, amountAt } = newLight();
  light.addStrokes(stroke, [0xffffff]);
  for (let i = 0; i < SIDE * SIDE; i++) {
    const [x, y] = [i % SIDE + 0.5 - tailX, Math.floor(i / SIDE) + 0.5 - tailY];
    const along = (x * (headX - tailX) + y * (headY - tailY)) / length;
    const across = (y * (headX - tailX) - x * (headY - tailY)) / length;
    const share = Math.max(0, Math.min(along / length, 1));
    const off = Math.hypot(Math.max(along - length, 0), across - 4 * bow * share * (1 - share));
    const cover = Math.max(0, Math.min(radius * (0.3 + 0.7 * share) + 0.5 - off, 1));
    const plain = cover * (share ** 2 + share ** 6);
    assertAlmostEquals(amountAt(i % SIDE, Math.floor(i / SIDE)), plain, 0.03);
  }
}, 30);
