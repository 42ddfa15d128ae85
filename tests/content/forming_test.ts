import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { resize, sceneOf, slowDown } from "../support/harness.ts";
import { KernelSwarm } from "../../src/physics/swarm.ts";
import { is, logoOf } from "../support/logo.ts";
import { BARS, GATHER, isRed, LIME, RED, wholenessOf, WORDS } from "../support/content.ts";

const GREEN_BAR =
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 50 14"><path d="M2 2h46v10H2z" fill="#00c020"/></svg>';
const clockAt = (time) => ({
  ...WORDS,
  isLive: true,
  now: () => Date.parse(`2030-01-01T${time()}Z`),
});
const isLime = (color) => color === LIME;

for (const [seed, more] of [[1, ""], [2, "-bg white"], [3, "--palette ocean"]]) {
  Deno.test(`a logo is whole in 4 seconds, and then holds, flawless ${more}`, () => {
    const run = sceneOf(`${GATHER} --seed ${seed} ${more}`, BARS);
    assert(wholenessOf(run.play(1).picture()) < 0.05);
    assert(wholenessOf(run.play(3).picture()) > 0.85);
    const flawless = Array.from({ length: 6 }, () => {
      const picture = run.play(9).picture(),
        { left, top, width, height } = picture.box((color) => color === RED) ?? {};
      if (!(height > 20)) return false;
      const bars = [left + 2, left + width - height + 2].map((x) =>
        picture.crop(x, top + 2, height - 4, height - 4)
      );
      return bars.every(({ colors }) => colors.size === 1) && wholenessOf(picture) > 0.97;
    });
    assertEquals(flawless, new Array(6).fill(true));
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
    const boxes = [10, 28, 50, 28].map((seconds) => run.play(seconds).picture().box(isRed));
    for (const box of boxes) {
      assert(
        box.width > 0.44 * width && Math.abs(box.x / width - 0.5) < 0.05 &&
          Math.abs(box.y / height - 0.5) < 0.05,
      );
    }
    assert(new Set(boxes.map(({ x, y }) => `${x} ${y}`)).size >= 3);
  });
}

for (const cycle of [2, 12]) {
  Deno.test(`in a cycle of ${cycle} seconds the logo forms in time, and stays while the scenes change`, () => {
    const run = sceneOf(
      `${GATHER} --preset silk,gather,prism --palette blue --cycle ${cycle}`,
      BARS,
    ).play(0.3 * cycle);
    const wholeness = Array.from({ length: 12 }, () => wholenessOf(run.play(cycle / 4).picture()));
    assert(wholeness.every((share) => share > 0.7), `${wholeness}`);
  });
}

Deno.test("a logo bursts and forms again after five minutes, and no part of it burns out to white", () => {
  const run = sceneOf("--mode none --points 1 --geometry 480x270", BARS).play(5),
    isWhite = (color) => (color >> 8 & 255) > 225;
  for (let second = 5; second < 299; second++) {
    assert(wholenessOf(run.play(1).picture()) > 0.97, `${second}`);
  }
  const frames = Array.from({ length: 12 }, (_, i) => run.play(i ? 0.3 : 1).picture());
  assert(Math.min(...frames.map(wholenessOf)) < 0.1 && wholenessOf(run.play(3).picture()) > 0.97);
  assert(Math.max(...frames.map((frame) => frame.count(isWhite))) < 0.002 * 480 * 270);
});

for (
  const scene of [
    "--preset galaxy",
    "--points 3 --size 30 --viscosity 0",
    "--mode lines --points 2 --viscosity 0",
  ]
) {
  Deno.test(`words form out of the dust or the shapes of ${scene}`, () => {
    const flags = `${scene} --geometry 480x270 --scale 0.25`,
      run = sceneOf(flags, null, WORDS).play(2);
    const before = run.picture(),
      isNearLight = (x, y) =>
        before.crop(Math.max(x - 4 | 0, 0), Math.max(y - 4 | 0, 0), 9, 9).count() > 0;
    const { prototype } = KernelSwarm, { write } = prototype, starts = [];
    prototype.write = function (first, grains, length) {
      if (grains.homeX?.some(Boolean)) starts.push(grains);
      write.call(this, first, grains, length);
    };
    run.update(`${flags} --text Hello`);
    prototype.write = write;
    const [{ x, y }] = starts,
      picks = Array.from({ length: 200 }, (_, i) => Math.floor(i * x.length / 200));
    assert(picks.filter((i) => isNearLight(x[i] / 4, y[i] / 4)).length > 180);
  });
}

Deno.test("only a pointer disturbs it, and it heals", () => {
  const run = sceneOf(`${GATHER} --palette blue`, BARS),
    { left, y } = run.play(5).picture().box(isRed);
  const spot = () => run.picture().crop(left + 30, y - 15 | 0, 30, 30).count(RED);
  for (let step = 0; step < 70; step++) {
    run.play(1 / 60).player.pointers.move(7, (left + 45) / 480, y / 270);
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

Deno.test("a held logo is as sharp and as bright over a scene that is dimmed or has few pixels", () => {
  const [full, ...others] = [[false, 1], [true, 1], [false, 0.5]].map(([isSlow, brightness]) => {
    const run = sceneOf(`${GATHER} --palette #001 --bloom 0 --brightness ${brightness}`, BARS, {
      isLive: true,
    }).play(5);
    if (isSlow) slowDown(run.player, 300, 17);
    return run.play(1).picture().count(RED);
  });
  assert(full > 14_000);
  assertEquals(others, [full, full]);
});

Deno.test("a logo, words and a clock are shown together", () => {
  const picture = sceneOf(
    `${GATHER} --text HH --clock --palette blue -fg lime`,
    BARS,
    clockAt(() => "10:08"),
  ).play(5).picture();
  const rows = Array.from(
    { length: 270 },
    (_, y) => Number(picture.crop(0, y, 480, 1).count(LIME) > 0),
  );
  assert(picture.count(isRed) > 3000 && picture.box(isRed).bottom < picture.box(isLime).top);
  assertEquals(rows.join("").match(/1+/g).length, 2);
});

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

for (const hold of ["pause", "freeze"]) {
  Deno.test(`a clock keeps time during a ${hold}`, () => {
    let time = "10:08";
    const run = sceneOf(`${GATHER} --clock -fg lime`, null, clockAt(() => time))
      .play(5);
    run.player[hold](true);
    run.player.advance(20, () => false);
    const before = run.picture(), { steps } = run.scene.state;
    assertEquals(run.player.prepare(), false);
    time = "11:11";
    const after = run.picture().count(LIME) / before.count(LIME);
    assert(after > 0.4 && after < 0.8 && run.scene.state.steps === steps, `${after}`);
  });
}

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
