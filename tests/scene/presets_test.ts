import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { reflected, refracted } from "../../src/scene/optics.ts";
import { property, sceneOf } from "../support/harness.ts";

const REDRAWN = ["prism", "lava", "loom"];
const FRAME_TIME = 1000 / 60;

const channelsOf = (color) => [16, 8, 0].map((shift) => color >> shift & 255);
const largestChange = (from, to) => Math.max(...from.map((level, i) => Math.abs(level - to[i])));

for (const preset of [...REDRAWN, "galaxy"]) {
  Deno.test(`${preset} moves in every frame at a tenth of its speed`, () => {
    const played = sceneOf(`--preset ${preset} --speed 0.1 --geometry 480x270`).run(40);
    let last = played.picture();
    for (let frame = 0; frame < 12; frame++) {
      played.player.advance(FRAME_TIME, () => false);
      const picture = played.picture();
      assert(frame === 0 || picture.differences(last) > 0);
      last = picture;
    }
  });

  Deno.test(`no part of ${preset} changes fast enough to flash`, () => {
    const played = sceneOf(`--preset ${preset} --geometry 320x180`).run(60);
    let last = played.picture().thumbnail();
    for (let sixth = 0; sixth < 18; sixth++) {
      const cells = played.play(1 / 6).picture().thumbnail();
      // A flash is a change of a tenth of the range, over a quarter of the view or more.
      const changed = cells.filter((level, i) => Math.abs(level - last[i]) > 25);
      assert(changed.length < cells.length / 20, `${changed.length}`);
      last = cells;
    }
  });

  Deno.test(`${preset} is drawn in the user's colours, on black and as ink`, () => {
    for (const background of ["black", "white"]) {
      const flags = `--preset ${preset} --mono -fg blue -bg ${background} --geometry 240x135`;
      const { colors } = sceneOf(flags).run(40).picture();
      const levels = [...colors].map(channelsOf);
      assert(levels.some(([red, , blue]) => blue > red + 60));
      assert(levels.every(([red, green, blue]) => Math.abs(red - green) < 4 && blue >= red - 2));
    }
  });
}

for (const preset of REDRAWN) {
  Deno.test(`${preset} takes one point or hundreds, with no walls`, () => {
    for (const points of [1, 300]) {
      const flags = `--preset ${preset} --points ${points} --nowalls --geometry 160x90`;
      assert(sceneOf(flags).run(5).picture().count() > 100);
    }
  });
}

Deno.test("another trail replaces a preset's own drawing", () => {
  const solidShareOf = (flags) => {
    const picture = sceneOf(`--preset lava --mono ${flags}`).run(30).picture();
    return picture.count(0xffffff) / picture.count();
  };
  assert(solidShareOf("--trail erase") > 0.7);
  assert(solidShareOf("") < 0.3);
});

Deno.test("the loom is whole on any screen, and a different figure for each seed", () => {
  for (const [width, height] of [[320, 180], [180, 320]]) {
    const figures = [1, 2, 3, 4, 5].map((seed) => {
      const flags = `--preset loom --mono --bloom 0 --seed ${seed} --geometry ${width}x${height}`;
      const picture = sceneOf(flags).run(700 * seed).picture();
      const box = picture.box();
      assert(box.left > 0 && box.left + box.width < width);
      assert(box.top > 0 && box.top + box.height < height);
      assert(Math.max(box.width, box.height) > 0.7 * Math.min(width, height));
      return picture.thumbnail();
    });
    figures.slice(1).forEach((figure, i) => assert(largestChange(figure, figures[i]) > 40));
  }
});

Deno.test("lava has no brown fills", () => {
  const isBrown = (color) => {
    const [red, green, blue] = channelsOf(color);
    return red > 40 && red < 160 && green > 0.35 * red && blue < green;
  };
  for (const seed of [1, 2, 3]) {
    const picture = sceneOf(`--preset lava --seed ${seed}`).run(3600).picture();
    assert(picture.count(isBrown) < 0.01 * picture.count());
  }
});

const angles = fc.integer({ min: -80, max: 80 }).map((degrees) => degrees * Math.PI / 180);
property("rays obey Snell's law, and the law of reflection", [angles], (angle) => {
  const ray = { x: 0, y: -10, dx: Math.sin(angle), dy: Math.cos(angle) };
  const face = [{ x: 5, y: 0 }, { x: -5, y: 0 }];
  const [bent, mirrored] = [refracted(ray, ...face, 1 / 1.5), reflected(ray, ...face)];
  assertAlmostEquals(bent.x, 10 * Math.tan(angle), 1e-9);
  assertAlmostEquals(1.5 * bent.dx, ray.dx, 1e-9);
  assertEquals(Math.sign(bent.dy), 1);
  assertAlmostEquals(mirrored.dx, ray.dx, 1e-9);
  assertAlmostEquals(mirrored.dy, -ray.dy, 1e-9);
}, 30);
