import { assert, assertEquals } from "@std/assert";
import { drawSimulation, Simulation } from "../mod.ts";

const BOX = { width: 100, height: 80 };

/** A canvas with nothing but `fillRect`, and the pixels that were filled. */
function drawn(corners, mode) {
  const bodies = corners.map(([x, y]) => ({ x, y, vx: 0, vy: 0, mass: 1, size: 10 }));
  const pixels = new Set();
  const fillRect = (x, y, width, height) => {
    assert([x, y, width].every(Number.isInteger) && x >= 0 && x + width <= 100 && y >= 0 && y < 80);
    assertEquals(height, 1);
    for (let i = 0; i < width; i++) pixels.add(`${x + i},${y}`);
  };
  drawSimulation({ fillRect }, new Simulation(bodies, BOX), { ...BOX, mode });
  return pixels;
}

Deno.test("each mode covers its own part of a square of points", () => {
  const square = [[5, 5], [75, 5], [75, 65], [5, 65]];
  const probe = (mode) =>
    ["10,10", "45,10", "45,40"].map((place) => drawn(square, mode).has(place));
  assertEquals(probe("balls"), [true, false, false]);
  assertEquals(probe("lines"), [true, true, false]);
  assertEquals(probe("polygons"), [true, true, true]);
  assertEquals(probe("filled-splines"), [false, false, true]);
  assert(drawn(square, "splines").size > 100 && !probe("splines").includes(true));
});

Deno.test("bodies far outside the canvas are clipped to it", () => {
  assertEquals(drawn([[-1e9, -1e9], [1e9, -1e9], [0, 1e9]], "polygons").size, 100 * 80);
});
