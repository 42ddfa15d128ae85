import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { MODE_NAMES } from "../../src/options/table.ts";
import { toLab } from "../../src/image/oklab.ts";
import { gradient } from "../../src/scene/palette.ts";
import { optionsOf, property, resize, sceneOf } from "../support/harness.ts";
import { channelsOf, colorDistance } from "../support/picture.ts";

const TRAILS = MODE_NAMES.slice(1);
const WHITE = 0xffffff;
const isPartial = (color) => color !== 0 && color !== WHITE;
/** One point that crosses the picture from left to right, a pixel a step. */
const WALKER = "--points 1 --radius 1 --vx 1 --vy 0 --nowalls --mono";

const anyScene = fc.record({
  mode: fc.constantFrom(...MODE_NAMES, "none"),
  dust: fc.constantFrom(0, 0, 1, 333),
  "dust-source": fc.constantFrom("field", "rings", "jets"),
  start: fc.constantFrom("ring", "scatter"),
  strength: fc.constantFrom(0, 1, 1000),
  points: fc.constantFrom(1, 2, 3, 7, 130),
  size: fc.constantFrom(0, 1, 30, 1000),
  radius: fc.constantFrom(0, 1, 100_000),
  threshold: fc.constantFrom(0, 100, 100_000),
  viscosity: fc.constantFrom(0, 1, 1.5, 100),
  segments: fc.constantFrom(0, 1, 20),
  geometry: fc.constantFrom("1x1", "40x30", "200x3"),
  scale: fc.constantFrom(0.1, 1, 2),
  force: fc.constantFrom("linear", "inverse-square"),
  trail: fc.constantFrom("erase", "fade", "light"),
  graphmode: fc.constantFrom("none", "x", "y", "both", "speed"),
  colors: fc.constantFrom(1, 3, 200),
  seed: fc.nat(),
});
const switches = fc.subarray([
  "--nowalls",
  "--nomaxspeed",
  "--correct-bounce",
  "--orbit",
  "--glow",
]);

property("no accepted options crash or give NaN", [anyScene, switches], (values, chosen) => {
  const run = sceneOf([...Object.entries(values).map(([k, v]) => `--${k}=${v}`), ...chosen]);
  for (let frame = 0; frame < 4; frame++) run.run(30).picture();
  const { x, y, vx, vy } = run.bodies;
  assert([x, y, vx, vy].every((column) => column.every(Number.isFinite)));
  assert(run.canvas.pixels.every((pixel) => pixel >>> 24 === 255));
}, 150);

for (const mode of MODE_NAMES) {
  Deno.test(`${mode}: drawing every frame gives what drawing once does`, () => {
    const flags = `--mode ${mode} --segments 40 --glow --graphmode both --points 5`;
    const often = sceneOf(flags);
    for (let frame = 0; frame < 150; frame++) often.run(2).picture();
    const once = sceneOf(flags).run(300).picture();
    assert(once.count() > 500);
    assertEquals(often.picture().differences(once), 0);
  });
}

Deno.test("a ball is a smooth disc of its size that glides by fractions of a pixel", () => {
  const run = sceneOf(`${WALKER} --size 30 --vx 0.1`);
  const centroid = ({ pixels, width }) => {
    const weights = Array.from(pixels, (color) => (color & 255) / 255);
    const area = weights.reduce((sum, weight) => sum + weight);
    assertAlmostEquals(area, Math.PI * 15 ** 2, 5);
    return weights.reduce((sum, weight, i) => sum + weight * (i % width), 0) / area;
  };
  const start = centroid(run.picture());
  assert(run.picture().count(isPartial) > 80);
  for (let step = 1; step <= 10; step++) {
    assertAlmostEquals(centroid(run.run(1).picture()), start + step / 10, 0.02);
  }
});

Deno.test("between two steps, a ball is drawn between its two places", () => {
  const run = sceneOf(`${WALKER} --size 20 --vx 8`).run(1);
  const after = run.picture().box().x;
  run.scene.state.blend = 0.5;
  assertEquals(run.picture().box().x, after - 4);
});

Deno.test("glow loses saturation, and gains halo, with acceleration", () => {
  const [resting, strained] = [0, 0.5].map((acceleration) => {
    const run = sceneOf("--glow --points 1 --size 30 --radius 1 --palette red");
    run.bodies.ax[0] = acceleration;
    const picture = run.picture(), { x, y } = picture.box();
    return { core: picture.at(x, y), halo: picture.at(x + 24, y) >> 16 };
  });
  assertEquals([resting.core, strained.core], [0xff0000, 0xffbfbf]);
  assert(resting.halo > 10 && strained.halo > 1.5 * resting.halo);
});

Deno.test("a tail is --segments steps long, and 0 never erases", () => {
  const length = (segments) =>
    sceneOf(`${WALKER} --mode tails --segments ${segments}`).run(120).picture().box().width;
  assertAlmostEquals(length(30), 30 + 10, 2);
  assertAlmostEquals(length(0), 120 + 10, 2);
});

Deno.test("erasing leaves no gap in a newer tail", () => {
  const run = sceneOf("--mode tails --mono --segments 150 --points 5");
  const path = [];
  for (let step = 0; step < 900; step++) {
    const { centers } = run.run(1).scene.state;
    path.push([centers.x[0], centers.y[0]]);
    if (step % 3 === 0) run.scene.prepare();
  }
  const picture = run.picture();
  assert(picture.count(isPartial) > 200);
  assert(path.slice(-150).every(([x, y]) => picture.at(x, y) === WHITE));
});

for (const mode of TRAILS) {
  for (const trail of ["erase", "fade"]) {
    Deno.test(`${mode} with ${trail} leaves exactly the background behind`, () => {
      const flags = `--mode ${mode} --trail ${trail} --segments 450 -bg #123457 --points 5`;
      const run = sceneOf(`${flags} --nowalls --vx 4`);
      assert(run.run(30).picture().colors.size > 20);
      for (let frame = 0; frame < 400; frame++) run.run(2).scene.prepare();
      assertEquals(run.picture().colors, new Set([0x123457]));
    });
  }
}

Deno.test("a fading trail dims steadily from its head to the background", () => {
  const picture = sceneOf(`${WALKER} --mode tails --size 4 --trail fade --segments 100`).run(140)
    .picture();
  const { left, right, y } = picture.box();
  const levels = Array.from({ length: right - left - 3 }, (_, i) => picture.at(left + i, y) & 255);
  assert(levels[0] < 10 && levels.at(-1) > 250);
  assert(
    levels.every((level, i) => i === 0 || (level >= levels[i - 1] && level - levels[i - 1] < 8)),
  );
});

Deno.test("the colour changes every --color-shift shapes", () => {
  const flags = "--mode tails --points 1 --radius 1 --vx 2 --vy 0 --color-shift 5 --colors 12";
  const picture = sceneOf(flags).run(50).picture();
  const { left, y } = picture.box();
  const inRun = (run, offset) => picture.at(left + 10 * run + offset, y);
  for (let run = 1; run < 8; run++) {
    assertEquals(inRun(run, 3), inRun(run, 8));
    assert(inRun(run, 3) !== inRun(run + 1, 3));
  }
});

Deno.test("polygons are filled even-odd, and lines are not filled", () => {
  const pentagram = (mode) => {
    const run = sceneOf(`--mode ${mode} --mono --points 5 --viscosity 0`);
    for (let i = 0; i < 5; i++) {
      run.bodies.x[i] = 160 + 100 * Math.cos(4 * Math.PI * i / 5);
      run.bodies.y[i] = 120 + 100 * Math.sin(4 * Math.PI * i / 5);
    }
    const picture = run.run(1).picture();
    return [picture.at(160, 120), picture.at(220, 120)];
  };
  assertEquals([pentagram("polygons"), pentagram("lines")], [[0, WHITE], [0, 0]]);
});

Deno.test("with two points, polygons and splines are lines", () => {
  const [lines, ...others] = TRAILS.slice(0, 4)
    .map((mode) => sceneOf(`--mode ${mode} --points 2`).run(50).picture());
  assert(lines.count() > 100);
  assertEquals(others.map((other) => other.differences(lines)), [0, 0, 0]);
});

Deno.test("--mono and two colours draw in the foreground alone", () => {
  for (const flags of ["--mono --glow", "--colors 2 --mode polygons"]) {
    const picture = sceneOf(`${flags} -fg red`).run(50).picture();
    assert(picture.count(0xff0000) > 500);
    assertEquals(picture.count((color) => (color & 0xffff) !== 0), 0);
  }
});

Deno.test("a palette of your own is used exactly", () => {
  const { colors } = sceneOf("--mode tails --palette #ff6a00,navy --colors 10 --vx 3").run(30)
    .picture();
  assert(colors.has(0xff6a00) && colors.has(0x000080));
});

const backgrounds = fc.constantFrom("black", "white", "navy", "gray50", "yellow");
property("random gradients are smooth, closed and legible", [fc.nat(), backgrounds], (seed, bg) => {
  const options = optionsOf(`-bg ${bg}`), colors = gradient(options, seed);
  assertEquals(colors.length, 200);
  colors.forEach((color, i) => {
    const [lightness, a, b] = toLab(color), before = toLab(colors.at(i - 1));
    assert(Math.abs(lightness - toLab(options.background)[0]) > 0.27);
    assert(Math.hypot(lightness - before[0], a - before[1], b - before[2]) < 0.05);
    if (bg === "black") assert(Math.hypot(a, b) > 0.1 && Math.max(...channelsOf(color)) > 190);
  });
}, 60);

Deno.test("each graph's bar has its place and length", () => {
  const bar = (graphmode) => {
    const flags = `--points 1 --size 1 --radius 1 --vx 3 --vy -2 --mono --graphmode ${graphmode}`;
    const { left, top, width, height } = sceneOf(flags).picture().box((color) => color === WHITE);
    return [left, top, width, height];
  };
  assertEquals(bar("x"), [160, 0, 60, 9]);
  assertEquals(bar("y"), [0, 80, 9, 40]);
  assertEquals(bar("speed"), [0, 0, 65, 9]);
  assertEquals(bar("both"), [0, 0, 60, 9]);
});

Deno.test("--scale 2 is the same motion, drawn twice as large", () => {
  const [small, large] = ["", "--scale 2 --geometry 640x480"].map((flags) =>
    sceneOf(flags).run(200)
  );
  assertEquals(large.bodies.x, small.bodies.x);
  assertAlmostEquals(large.picture().count() / small.picture().count(), 4, 0.5);
});

Deno.test("a larger canvas keeps the trail and moves the walls", () => {
  const run = sceneOf("--mode tails --points 1 --radius 1 --vx 5 --vy 0").run(20);
  const before = run.picture();
  assertEquals(resize(run.player, 600, 240).crop(0, 0, 320, 240).differences(before), 0);
  assert(run.run(40).bodies.x[0] > 400);
});

for (const mode of MODE_NAMES) {
  Deno.test(`${mode} asks for no frames once it is at rest`, () => {
    const run = sceneOf(`--mode ${mode} --viscosity 0 --segments 300`);
    assert(colorDistance(Math.max(...run.run(700).picture().colors), 0) > 100);
    run.canvas.damage.clear();
    assertEquals(run.run(100).scene.prepare(), false);
  });
}
