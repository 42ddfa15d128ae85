import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { readLettering } from "../../src/logo/lettering.ts";
import { LIBRARY_DECODERS } from "../../src/platform/codecs/decoders.ts";
import { ROUND_STEPS } from "../../src/scene/gather/schedules.ts";
import { optionsOf, resize, sceneOf } from "../support/harness.ts";
import { is, logoOf } from "../support/logo.ts";
import { colorDistance } from "../support/picture.ts";

const GATHER = "--preset gather --geometry 480x270 --dust 20000 --bloom 0 --palette blue";
const RED = 0xe4002b, isRed = (color) => colorDistance(color, RED) < 24;
const svg = (inside) =>
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 44 20">${inside}</svg>`;
const BARS = await logoOf(svg('<path d="M2 2h16v16H2zM26 2h16v16H26z" fill="#e4002b"/>'));
const lettering = (flags, readTime) =>
  readLettering(optionsOf(flags), { decoders: LIBRARY_DECODERS, warn() {} }, readTime);

/** The share of the two bars that is there, in their own colour. They take 16% of any screen. */
const wholenessOf = (picture) => picture.count(isRed) / (0.16 * picture.pixels.length);

for (const [seed, more] of [[1, ""], [2, "-bg white"], [3, "--geometry 360x360"]]) {
  Deno.test(`a logo is whole by step 500, holds, is torn and forms elsewhere ${more}`, () => {
    const run = sceneOf(`${GATHER} --seed ${seed} ${more}`, BARS);
    assert(wholenessOf(run.run(100).picture()) < 0.05);
    const first = run.run(400).picture(),
      whole = [first, ...[300, 300].map((steps) => run.run(steps).picture())];
    for (const picture of whole) assert(wholenessOf(picture) > 0.8, `${wholenessOf(picture)}`);
    assert(whole[1].differences(first, 20) > 100);
    assert(wholenessOf(run.run(500).picture()) < 0.3);
    const again = run.run(ROUND_STEPS + 500 - 1600).picture(),
      [from, to] = [first, again].map((picture) => picture.box(isRed));
    assert(wholenessOf(again) > 0.8 && Math.hypot(to.x - from.x, to.y - from.y) > 15);
  });
}

Deno.test("a pointer scatters it, and it heals", () => {
  const run = sceneOf(GATHER, BARS), { left, y } = run.run(480).picture().box(isRed);
  const spot = () => run.picture().crop(left + 30, y - 15 | 0, 30, 30).count(isRed);
  for (let step = 0; step < 70; step++) {
    run.run(1).player.pointers.move(7, (left + 45) / 480, y / 270);
  }
  assert(spot() < 300);
  // A body may be ruffling the place at any one moment.
  assert([200, 50, 50, 50, 50].some((steps) => run.run(steps) && spot() > 750));
});

Deno.test("it forms again to suit a new shape of screen", () => {
  const run = sceneOf(GATHER, BARS).run(300);
  resize(run.player, 270, 480);
  run.run(520);
  assertAlmostEquals(resize(run.player, 270, 480).box(isRed).width, 0.8 * 270, 8);
});

for (const at of [1, 120, 300, 480]) {
  Deno.test(`it is whole all the same if it gives up grains at step ${at}, or takes them back`, () => {
    const run = sceneOf(GATHER, BARS, { isLive: true }).run(at), { player } = run;
    for (const [halvings, steps] of [[2, 500 - at], [0, 5]]) {
      player.quality.pace.halvings = halvings;
      player.show();
      const wholeness = wholenessOf(run.run(steps).picture());
      assert(wholeness > 0.8, `${wholeness} at ${halvings}`);
    }
  });
}

Deno.test("a logo and words form in turn", async () => {
  const run = sceneOf(`${GATHER} --text HHH --mono -fg lime`, BARS, await lettering("--text HHH"));
  const counts = [520, ROUND_STEPS].map((steps) => run.run(steps).picture()).map((p) =>
    [p.count(isRed), p.count(0x00ff00)].map((n) => n > 5000)
  );
  assertEquals(counts, [[true, false], [false, true]]);
});

Deno.test("a clock forms only the digits that change", async () => {
  let time = "10:08";
  const run = sceneOf(
    `${GATHER} --clock --mono -fg lime`,
    null,
    await lettering("--clock", () => time),
  );
  const before = run.run(400).picture(),
    { left, top, width, height } = before.box((color) => color === 0x00ff00);
  const inkOf = (picture) =>
    [0, 0.82].map((share) =>
      picture.crop(left + share * width | 0, top, 0.18 * width | 0, height).count(0x00ff00)
    );
  time = "10:01";
  const [[hours, minutes], during, after] = [before, run.run(130).picture(), run.run(300).picture()]
    .map(inkOf);
  assert(during[0] > 0.7 * hours && during[1] < 0.5 * minutes, `${[hours, minutes, during]}`);
  assert(after[1] > 0.3 * minutes && after[1] < 0.9 * minutes, `${[minutes, after]}`);
});

Deno.test("--palette logo gives any scene the logo's colours", () => {
  const [red, green, blue] = sceneOf("--preset silk --palette logo", BARS).run(300).picture().mean;
  assert(red > 3 && red > 2 * green && red > 2 * blue);
});

Deno.test("bloom is a halo round what is bright, and leaves black black", () => {
  const [plain, haloed] = [0, 2].map((bloom) =>
    sceneOf(`--points 1 --size 40 --radius 1 --mono -fg red --bloom ${bloom}`).picture()
  );
  assertAlmostEquals(plain.box().width, 41, 1);
  assert(haloed.box().width > 60 && haloed.box().width < 110 && haloed.count(is("g")) === 0);
  assertEquals(sceneOf("--mode none --bloom 4 -bg #101820").picture().colors, new Set([0x101820]));
});
