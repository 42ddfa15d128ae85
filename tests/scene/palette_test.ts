import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { toLab, toLch } from "../../src/image/oklab.ts";
import { haveSimilarColors } from "../../src/scene/color_schemes.ts";
import { ballColors, lightGradient } from "../../src/scene/palette.ts";
import { optionsOf, property, sceneOf } from "../support/harness.ts";

const SILK = optionsOf("--preset silk");
const STEPS_PER_MINUTE = 3600;
const anySteps = fc.nat(1000 * STEPS_PER_MINUTE);

function distance(color, other) {
  const [from, to] = [toLab(color), toLab(other)];
  return Math.hypot(...from.map((value, i) => value - to[i]));
}

/** The sixth of the hue circle that has the most colour in some pixels. */
function leadingSixth(pixels) {
  const sums = Array(6).fill(0);
  for (const pixel of pixels) {
    const [red, green, blue] = [16, 8, 0].map((shift) => pixel >> shift & 255);
    const [x, y] = [2 * red - green - blue, Math.sqrt(3) * (green - blue)];
    sums[Math.floor(3 * Math.atan2(y, x) / Math.PI + 6) % 6] += Math.hypot(x, y);
  }
  return sums.indexOf(Math.max(...sums));
}

function meanChroma(colors) {
  const labs = colors.map(toLab);
  return [1, 2].map((axis) => labs.reduce((sum, lab) => sum + lab[axis], 0) / labs.length);
}

const backgrounds = fc.constantFrom("black", "white", "navy", "gray50");
property("light's gradient is smooth, closed and legible at any time", [
  fc.nat(),
  anySteps,
  backgrounds,
], (seed, steps, background) => {
  const options = optionsOf(`--preset silk -bg ${background}`);
  const colors = lightGradient(options, seed, steps);
  colors.forEach((color, i) => {
    assert(distance(color, colors.at(i - 1)) < 0.05);
    assert(Math.abs(toLab(color)[0] - toLab(options.background)[0]) > 0.27);
  });
}, 40);

property(
  "light's gradient spans a quarter of the hue circle",
  [fc.nat(), anySteps],
  (seed, steps) => {
    const hues = lightGradient(SILK, seed, steps).map((color) => toLch(color)[2]);
    assert(hues.some((hue) => hues.some((other) => Math.cos(hue - other) < 0)));
  },
  40,
);

Deno.test("no sixth of the hue circle leads the pictures of a third of seeds", () => {
  const seeds = 90;
  const leads = Array(6).fill(0);
  for (let seed = 1; seed <= seeds; seed++) {
    const played = sceneOf(`--preset silk --geometry 64x36 --seed ${seed}`);
    played.run(300).picture();
    leads[leadingSixth(played.canvas.pixels)]++;
  }
  assert(Math.max(...leads) < seeds / 3, `${leads}`);
});

property("colours drift, too slowly to see it happen", [fc.nat(), anySteps], (seed, steps) => {
  const change = (later) => {
    const [before, after] = [steps, steps + later].map((at) => lightGradient(SILK, seed, at));
    return Math.max(...before.map((color, i) => distance(color, after[i])));
  };
  assert(change(100) < 0.02);
  assert(Math.max(change(8 * STEPS_PER_MINUTE), change(16 * STEPS_PER_MINUTE)) > 0.1);
}, 20);

Deno.test("a scene's picture drifts, unless it has a palette", () => {
  const hasDrifted = (flags) => {
    const [early, late] = [0, 16 * STEPS_PER_MINUTE].map((steps) => {
      const played = sceneOf(`--preset silk --geometry 96x54 ${flags}`);
      played.scene.state.steps = steps;
      return played.run(100).picture();
    });
    return early.differences(late) > 0;
  };
  assertEquals([hasDrifted(""), hasDrifted("--palette #ff6a00,navy")], [true, false]);
});

property("seeds that are not called similar differ in hue", [fc.nat(), fc.nat()], (seed, other) => {
  assert(haveSimilarColors(seed, seed));
  assert(Array.from({ length: 64 }).some((_, i) => !haveSimilarColors(seed, other + i)));
  if (haveSimilarColors(seed, other)) return;
  const [first, second] = [seed, other].map((each) => meanChroma(lightGradient(SILK, each, 0)));
  assert(Math.hypot(first[0] - second[0], first[1] - second[1]) > 0.08);
}, 60);

property("an orbit's balls are bright, and in the order of their hues", [fc.nat()], (seed) => {
  const colors = ballColors(optionsOf("--orbit"), 7, seed);
  colors.forEach((color, i) => {
    const levels = [16, 8, 0].map((shift) => color >> shift & 255);
    assert(Math.max(...levels) > 0.66 * 255 && Math.min(...levels) < 0.7 * Math.max(...levels));
    if (i > 0) assert(Math.sin(toLch(color)[2] - toLch(colors[i - 1])[2]) > 0.1);
  });
}, 30);
