// Each kernel of threads, triangles, blobs and glows, against plain arithmetic.
import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { UNIT } from "../../src/paint/light.ts";
import { Random } from "../../src/physics/random.ts";
import { Canvas } from "../../src/software/canvas.ts";
import { SURFACE } from "../../src/software/kernels/blob_field.wasm.ts";
import { RAMP_LENGTH } from "../../src/software/kernels/blobs.wasm.ts";
import { END_RADII } from "../../src/software/kernels/threads.wasm.ts";
import { LightLayer } from "../../src/software/light_layer.ts";
import { property } from "../support/harness.ts";

const WIDTH = 90;
const HEIGHT = 70;
const light = new LightLayer(new Canvas(WIDTH, HEIGHT), {
  isSubtractive: false,
  halfLife: Infinity,
});
const channels = new Int16Array(light.cells.buffer, light.cells.byteOffset, 4 * light.cells.length);

/** Draws on an empty light, and calls `check` with the centre and the red amount of each pixel. */
function eachPixelOf(draw, check) {
  channels.fill(0);
  draw(light.surfaces);
  for (let y = 0; y < HEIGHT; y++) {
    for (let x = 0; x < WIDTH; x++) {
      check(x + 0.5, y + 0.5, channels[4 * (y * light.stride + x) + 2] / UNIT);
    }
  }
}

const coordinate = fc.integer({ min: -400, max: 1300 }).map((tenths) => tenths / 10);
const point = fc.tuple(coordinate, coordinate);
const corner = ([x, y], red) => [x, y, red, 0, 0];
const cross = ([ax, ay], [bx, by], [x, y]) => (bx - ax) * (y - ay) - (by - ay) * (x - ax);

property("a triangle blends the amounts of its corners", [point, point, point], (a, b, c) => {
  const area = cross(a, b, c);
  if (Math.abs(area) < 50) return;
  const corners = Float32Array.from([corner(a, 1), corner(b, 3), corner(c, 0)].flat());
  eachPixelOf((surfaces) => surfaces.triangles(corners), (x, y, red) => {
    const shares = [[b, c], [c, a], [a, b]].map(([from, to]) => cross(from, to, [x, y]) / area);
    if (Math.min(...shares) > 0.001) assertAlmostEquals(red, shares[0] + 3 * shares[1], 0.02);
    if (Math.min(...shares) < -0.001) assertEquals(red, 0);
  });
}, 40);

property("triangles that share edges light each pixel once", [point], (middle) => {
  const box = [[-50, -50], [140, -50], [140, 140], [-50, 140]];
  const fan = box.flatMap((from, i) => [from, box[(i + 1) % 4], middle]);
  const corners = Float32Array.from(fan.flatMap((place) => corner(place, 1)));
  eachPixelOf((surfaces) => surfaces.triangles(corners), (_x, _y, red) => assertEquals(red, 1));
}, 30);

const radii = fc.constantFrom(1.5, 3);
property("a thread is a soft line between two amounts", [point, point, radii], (a, b, radius) => {
  const length = Math.hypot(b[0] - a[0], b[1] - a[1]);
  if (length < 30) return;
  const ends = Float32Array.from([corner(a, 0.5), corner(b, 1)].flat());
  const margin = 3 * radius;
  eachPixelOf((surfaces) => surfaces.threads(ends, radius), (x, y, red) => {
    const along = ((x - a[0]) * (b[0] - a[0]) + (y - a[1]) * (b[1] - a[1])) / length;
    const bell = Math.max(1 - (cross(a, b, [x, y]) / length / radius) ** 2, 0) ** 2;
    if (along < -2 * radius || along > length + 2 * radius) assertEquals(red, 0);
    const isNearEnd = Math.min(along, length - along) < (END_RADII + 1.5) * radius;
    if (isNearEnd || Math.min(x, y, WIDTH - x, HEIGHT - y) < margin) return;
    assertAlmostEquals(red, bell * (0.5 + 0.5 * along / length), 0.09);
  });
}, 40);

property("blobs end where the sum of their bells is at the surface", [point, point], (a, b) => {
  const radius = 60;
  const balls = Float32Array.from([a, b].flatMap((place) => [...place, 1 / radius, 1]));
  // Only the last colour has any red, and all of the inside has that colour.
  const ramp = new Float32Array(4 * RAMP_LENGTH);
  ramp[4 * (RAMP_LENGTH - 1)] = 1;
  const draw = (surfaces) => surfaces.blobs({ balls, scale: 0.2, ramp, inside: [1, 1] });
  eachPixelOf(draw, (x, y, red) => {
    const bell = ([ballX, ballY]) =>
      Math.max(1 - ((x - ballX) ** 2 + (y - ballY) ** 2) / radius ** 2, 0) ** 3;
    const above = bell(a) + bell(b) - SURFACE;
    if (Math.abs(above) > 0.06) assertEquals(red, Number(above > 0), `${x} ${y}`);
  });
}, 30);

property("a glow blends its nodes", [fc.nat(), fc.constantFrom(2, 8, 22)], (seed, cell) => {
  const random = new Random(seed);
  const [columns, rows] = [WIDTH, HEIGHT].map((side) => Math.ceil(side / cell) + 1);
  const amounts = new Float32Array(4 * columns * rows)
    .map((_, i) => i % 4 === 0 ? Math.max(random.between(-2, 3), 0) : 0);
  eachPixelOf((surfaces) => surfaces.glow({ cell, columns, rows, amounts }, 0.5), (x, y, red) => {
    const [across, down] = [x, y].map((place) => (place - 0.5) / cell);
    const inRow = (row) => {
      const west = 4 * (row * columns + Math.floor(across));
      return amounts[west] + across % 1 * (amounts[west + 4] - amounts[west]);
    };
    const [upper, lower] = [inRow(Math.floor(down)), inRow(Math.floor(down) + 1)];
    assertAlmostEquals(red, 0.5 * (upper + down % 1 * (lower - upper)), 0.002);
  });
}, 10);

Deno.test("wild coordinates stay within the light", () => {
  const spare = new Uint8Array(channels.buffer, channels.byteOffset - 4096, 4096);
  for (const wild of [1e12, -1e12, NaN, Infinity]) {
    const corners = [[wild, 5], [20, wild], [40, 30], [wild, wild], [-wild, 9], [3, 3]];
    const numbers = Float32Array.from(corners.flatMap((place) => corner(place, 1)));
    light.surfaces.triangles(numbers);
    light.surfaces.threads(numbers, 2);
    assert(spare.every((byte) => byte === 0));
  }
});
