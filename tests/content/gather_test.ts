import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { optionsOf, resize, sceneOf } from "../support/harness.ts";
import { is, logoOf } from "../support/logo.ts";
import { BARS, GATHER, isRed, LIME, RED, wholenessOf, WORDS } from "../support/subjects.ts";

const GREEN_BAR =
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 50 14"><path d="M2 2h46v10H2z" fill="#00c020"/></svg>';
const clockAt = (time) => ({
  ...WORDS,
  isLive: true,
  now: () => Date.parse(`2030-01-01T${time()}Z`),
});
const isLime = (color) => color === LIME;

for (const [seed, more] of [[1, ""], [2, "-bg white"], [3, "--palette ocean"]]) {
  Deno.test(`a logo is whole in 4 seconds, and flawless for three quarters of the time ${more}`, () => {
    const run = sceneOf(`${GATHER} --seed ${seed} ${more}`, BARS);
    assert(wholenessOf(run.play(1).picture()) < 0.05);
    assert(wholenessOf(run.play(3).picture()) > 0.85);
    const flawless = Array.from({ length: 56 }, () => {
      const picture = run.play(0.5).picture(),
        { left, top, width, height } = picture.box((color) => color === RED) ?? {};
      if (!(height > 20)) return false;
      const bars = [left + 2, left + width - height + 2].map((x) =>
        picture.crop(x, top + 2, height - 4, height - 4)
      );
      return bars.every(({ colors }) => colors.size === 1) && wholenessOf(picture) > 0.97;
    });
    const share = flawless.filter(Boolean).length / flawless.length;
    assert(share >= 0.75 && share < 0.95, `${share}`);
  });
}

Deno.test("one band of light crosses a logo as it completes", () => {
  const run = sceneOf(GATHER, BARS),
    isLit = (color) => color >> 16 > 0xe8 && (color >> 8 & 255) > 90;
  const [early, late] = [3.4, 0.4].map((seconds) => run.play(seconds).picture()).map((picture) => {
    const { left, top, width, height } = picture.box(isRed);
    return picture.crop(left, top + 2, width, height - 4).box(isLit).x / width;
  });
  assert(early < 0.4 && late > 0.6, `${[early, late]}`);
});

for (const size of ["480x270", "270x480"]) {
  Deno.test(`a logo is large and near the centre at ${size}, and drifts`, () => {
    const run = sceneOf(`${GATHER} --dust 500 --palette blue --geometry ${size}`, BARS),
      [width, height] = size.split("x");
    const boxes = [10, 28, 28, 28, 28].map((seconds) => run.play(seconds).picture().box(isRed));
    for (const box of boxes) {
      assert(
        box.width > 0.55 * width && Math.abs(box.x / width - 0.5) < 0.05 &&
          Math.abs(box.y / height - 0.5) < 0.05,
      );
    }
    assert(new Set(boxes.map(({ x, y }) => `${x} ${y}`)).size === boxes.length);
  });
}

for (const cycle of [2, 5, 12]) {
  Deno.test(`forming and holding fit a turn of ${cycle} seconds`, () => {
    const run = sceneOf(`${GATHER} --preset veils,gather --palette blue --cycle ${cycle}`, BARS)
      .play(cycle);
    const readable = Array.from(
      { length: 20 },
      () => wholenessOf(run.play(cycle / 20.01).picture()) > 0.7,
    );
    assert(readable.filter(Boolean).length >= 15, `${readable}`);
  });
}

Deno.test("no part of a logo burns out to white as it is torn", () => {
  for (const seed of [1, 2, 3]) {
    const run = sceneOf(`${GATHER} --seed ${seed}`, BARS).play(28),
      isWhite = (color) => (color >> 8 & 255) > 225;
    const most = Math.max(
      ...Array.from({ length: 12 }, () => run.play(0.3).picture().count(isWhite)),
    );
    assert(most < 0.002 * 480 * 270, `${most}`);
  }
});

Deno.test("only a pointer disturbs it, and it heals", () => {
  const run = sceneOf(`${GATHER} --palette blue`, BARS),
    { left, y } = run.play(5).picture().box(isRed);
  const spot = () => run.picture().crop(left + 30, y - 15 | 0, 30, 30).count(RED);
  for (let step = 0; step < 70; step++) {
    run.run(1).player.pointers.move(7, (left + 45) / 480, y / 270);
  }
  assert(spot() < 300);
  run.play(4);
  assertEquals(spot(), 900);
});

for (const preset of ["gather", "logo"]) {
  Deno.test(`the words of ${preset} break their lines again for a new shape of screen`, () => {
    const text = ["--text", "Welcome to the big show"];
    const flags = [...`${GATHER} --preset ${preset} -fg lime --palette blue`.split(" "), ...text];
    const run = sceneOf(
      preset === "logo" ? [...flags, "--dust", "0", "--depth", "0"] : flags,
      null,
      WORDS,
    );
    const isWords = (color) =>
      (color >> 8 & 255) > 200 && (color & 255) < 60 || preset === "logo" && color >> 16 > 200;
    const wide = run.play(5).picture().box(isWords);
    resize(run.player, 270, 480);
    run.play(5);
    const tall = resize(run.player, 270, 480).box(isWords);
    assert(tall.width / tall.height < 0.6 * wide.width / wide.height, JSON.stringify([wide, tall]));
    assert(tall.width > 0.6 * 270 && tall.width < 0.9 * 270, `${tall.width}`);
  });
}

Deno.test("a held logo is as sharp with a sixteenth of the pixels, and dims with the scene", () => {
  const [full, reduced, dim] = [[0, 1], [4, 1], [4, 0.5]].map(([halvings, brightness]) => {
    const flags = `${GATHER} --palette #001 --bloom 0 --brightness ${brightness}`;
    const run = sceneOf(flags, BARS, { isLive: true });
    run.player.quality.pace.halvings = halvings;
    run.player.show();
    return run.play(6).picture();
  });
  const isFringe = (color) => color >> 16 > 30 && color >> 16 < 200;
  assert(reduced.count(isFringe) < 1.2 * full.count(isFringe), `${reduced.count(isFringe)}`);
  assert(wholenessOf(reduced) > 0.95 && Math.abs(dim.mean[0] / reduced.mean[0] - 0.5) < 0.02);
});

for (const at of [0.1, 1.5, 2.9, 5]) {
  Deno.test(`it is whole all the same if it gives up grains after ${at} seconds, or takes them back`, () => {
    const run = sceneOf(`${GATHER} --palette blue`, BARS, { isLive: true }).play(at),
      { player } = run;
    for (const [halvings, seconds] of [[2, 5 - at], [0, 0.1]]) {
      player.quality.pace.halvings = halvings;
      player.show();
      const wholeness = wholenessOf(run.play(seconds).picture());
      assert(wholeness > 0.9, `${wholeness} at ${halvings}`);
    }
  });
}

for (
  const [cycle, times] of [["", [6, 14]], ["--cycle 25", [6, 12]], [
    "--cycle 6 --preset gather,veils",
    [5, 12],
  ]]
) {
  Deno.test(`a logo and words form in turn ${cycle}`, () => {
    const run = sceneOf(
      `${GATHER} --text HHH --palette blue -fg lime ${cycle}`,
      BARS,
      WORDS,
    );
    const counts = times.map((seconds) => run.play(seconds).picture()).map((p) =>
      [p.count(isRed), p.count(LIME)].map((n) => n > 5000)
    );
    assertEquals(counts, [[true, false], [false, true]]);
  });
}

Deno.test("grains fly straight from one logo to the next, and change colour on the way", async () => {
  const run = sceneOf(`${GATHER} --palette #001 --bloom 0`, BARS),
    box = run.play(5).picture().box(isRed);
  run.update(`${GATHER} --palette #001 --bloom 0`, await logoOf(GREEN_BAR));
  const [early, late] = [0.7, 1.5].map((seconds) => run.play(seconds).picture());
  assert(
    early.mean[0] > 3 * early.mean[1] && late.mean[1] > 1.5 * late.mean[0],
    `${early.mean} ${late.mean}`,
  );
  const isLit = (color) => (color >> 16 > 150 || (color >> 8 & 255) > 120) && (color & 255) < 100;
  const [from, first, second, to] = [
    box,
    early.box(isLit),
    late.box(isLit),
    run.play(3).picture().box(isLit),
  ];
  const isBetween = ({ height }) => height < 1.1 * from.height && height > 0.9 * to.height;
  assert(
    [first, second].every(isBetween) && first.height > second.height + 12,
    JSON.stringify([from, first, second, to]),
  );
});

Deno.test("dust takes a logo's colours, unless a palette is given", () => {
  const [own, given] = ["", "--palette blue"].map((more) =>
    sceneOf(`${GATHER} ${more}`, BARS).play(8).picture().crop(0, 0, 480, 50).mean
  );
  assert(own[0] > 1.5 * own[2] && given[2] > 1.5 * given[0], `${own} ${given}`);
});

Deno.test("a clock forms only the digits that change", () => {
  let time = "10:08";
  const run = sceneOf(
    `${GATHER} --clock --palette blue -fg lime`,
    null,
    clockAt(() => time),
  );
  const before = run.play(5).picture(), { left, top, width, height } = before.box(isLime);
  const shown = (picture) =>
    [0, 0.82].map((share) =>
      picture.crop(left + share * width | 0, top, 0.18 * width | 0, height).count(LIME)
    );
  time = "10:01";
  const [[hours, minutes], during, after] = [before, run.play(0.5).picture(), run.play(1).picture()]
    .map(shown);
  assert(during[0] > 0.9 * hours && during[1] < 0.1 * minutes, `${[hours, minutes, during]}`);
  assert(after[1] > 0.3 * minutes && after[1] < 0.9 * minutes, `${[minutes, after]}`);
});

for (const hold of ["isPaused", "isStill"]) {
  Deno.test(`a clock keeps time while it ${hold}`, () => {
    let time = "10:08";
    const run = sceneOf(`${GATHER} --clock -fg lime`, null, clockAt(() => time))
      .play(5);
    run.player[hold] = true;
    run.player.advance(20, () => false);
    const before = run.picture(), { steps } = run.scene.state;
    assertEquals(run.player.prepare(), false);
    time = "11:11";
    const after = run.picture().count(LIME) / before.count(LIME);
    assert(after > 0.4 && after < 0.8 && run.scene.state.steps === steps, `${after}`);
  });
}

Deno.test("a clock stands under words, and under a logo", () => {
  const flags = `${GATHER} --clock --palette blue -fg lime`;
  const withLogo = sceneOf(flags, BARS, clockAt(() => "10:08")).play(5)
    .picture();
  assert(withLogo.count(isRed) > 8000 && withLogo.box(isRed).bottom < withLogo.box(isLime).top);
  const withWords = sceneOf(
    `${flags} --text HH`,
    null,
    clockAt(() => "10:08"),
  ).play(5).picture();
  const rows = Array.from(
    { length: 270 },
    (_, y) => Number(withWords.crop(0, y, 480, 1).count(LIME) > 0),
  );
  assertEquals(rows.join("").match(/1+/g).length, 2);
});

Deno.test("a clock with an amount of dust is still gather", () => {
  const { preset, mode, dust } = optionsOf("--clock --dust 15000");
  assertEquals([preset, mode, dust], ["gather", "none", 15000]);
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
