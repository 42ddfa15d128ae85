import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { gpuBudget, Pace } from "../../src/player/pace.ts";
import { LightLayer } from "../../src/software/light_layer.ts";
import { WORDS } from "../support/content.ts";
import { property, sceneOf, slowDown } from "../support/harness.ts";

const PERIOD = 1000 / 60;

/** Runs frames whose cost in milliseconds goes by the halvings, and returns how often those changed. */
function run(pace, seconds, costOf) {
  let changes = 0;
  for (let time = 0; time < 1000 * seconds;) {
    const cost = costOf(pace.halvings), interval = Math.max(cost, PERIOD);
    changes += Number(pace.note({ interval, busy: cost, period: PERIOD }));
    time += interval;
  }
  return changes;
}

property("detail goes until frames are in time, stays put, and comes back with room", [
  fc.integer({ min: 25, max: 500 }),
], (cost) => {
  const pace = new Pace(0), heavy = (halvings) => cost / 2 ** halvings;
  run(pace, 20, heavy);
  assert(pace.halvings > 0 && heavy(pace.halvings) <= 1.25 * PERIOD);
  assertEquals(run(pace, 100, heavy), 0);
  run(pace, 60, () => 1);
  assertEquals(pace.halvings, 0);
}, 30);

property("a scene that grows as detail goes is not taken for one that cannot be helped", [
  fc.integer({ min: 30, max: 200 }),
  fc.integer({ min: 1, max: 8 }),
], (cost, seconds) => {
  const pace = new Pace(0), grown = (halvings) => 5 * cost / 2 ** halvings;
  run(pace, seconds, () => cost);
  run(pace, 40, grown);
  assert(grown(pace.halvings) <= 1.25 * PERIOD, `${pace.halvings}`);
}, 30);

Deno.test("detail is kept where giving it up helps little or not at all", () => {
  for (const costOf of [() => 40, () => 200, (halvings) => 25 + 15 / 2 ** halvings]) {
    const pace = new Pace(0);
    run(pace, 30, costOf);
    assertEquals([pace.halvings, run(pace, 100, costOf)], [0, 0]);
  }
});

/** The detail that a GPU settles on, how busy it is then, and when the last change came. */
function settle(fullTime, period, isSparing) {
  const pace = new Pace(0), timeOf = () => 0.3 + fullTime / 2 ** pace.halvings;
  let changedAt = 0;
  for (let time = 0, interval; time < 120_000; time += interval) {
    interval = Math.max(period, timeOf());
    if (
      pace.note({ interval, busy: 1, period, gpuNeed: timeOf() / gpuBudget(period, isSparing) })
    ) changedAt = time;
  }
  return { halvings: pace.halvings, share: timeOf() / period, changedAt };
}

property("a GPU settles within seconds, under its budget, and fewer frames buy no detail", [
  fc.integer({ min: 1, max: 120 }),
], (fullTime) => {
  const [usual, sparing, halved] = [
    settle(fullTime, PERIOD, false),
    settle(fullTime, PERIOD, true),
    settle(fullTime, 2 * PERIOD, false),
  ];
  assert(
    usual.share <= 0.5 && sparing.share <= 0.25 && halved.share <= 0.25 &&
      halved.halvings >= usual.halvings,
  );
  assert(usual.halvings === 0 || usual.share > 0.2, `${usual.share}`);
  assert([usual, sparing, halved].every(({ changedAt }) => changedAt < 8000));
}, 60);

property("detail comes back after a passing load, even if it leaves little time to spare", [
  fc.integer({ min: 9, max: 16 }),
  fc.integer({ min: 3, max: 8 }),
  fc.integer({ min: 3, max: 600 }),
], (cost, slowdown, seconds) => {
  const pace = new Pace(0), usual = (halvings) => 5 + (cost - 5) / 2 ** halvings;
  run(pace, 10, usual);
  run(pace, seconds, (halvings) => usual(halvings) * (1 + slowdown / 2 ** halvings));
  assert(pace.halvings > 0);
  // The docs promise five minutes for each halving. A batch or two is needed on top of each wait.
  run(pace, 302 * pace.halvings, usual);
  assertEquals(pace.halvings, 0);
}, 30);

Deno.test("a lasting load changes the detail seldom, and a heavy lasting load only once", () => {
  for (const [cost, mostChanges] of [[24, 2], [32, 0]]) {
    const pace = new Pace(0), loaded = (halvings) => cost / 2 ** halvings;
    run(pace, 10, () => 14);
    run(pace, 600, loaded);
    assert(run(pace, 300, loaded) <= mostChanges);
  }
});

for (const content of ["--text Hello", "--countdown 59s"]) {
  Deno.test(`late frames cost no detail while ${content} forms, but do so afterwards`, () => {
    const run = sceneOf(`--preset veils ${content}`, null, { ...WORDS, isLive: true }).play(1);
    for (let frame = 0; frame < 100; frame++) {
      run.player.noteFrame({ interval: 40, busy: 40, period: PERIOD });
    }
    assertEquals(run.player.detail, 1);
    slowDown(run.play(5).player, 40, PERIOD);
  });
}

Deno.test("a hitch now and then costs no detail", () => {
  let frames = 0;
  assertEquals(run(new Pace(0), 60, () => ++frames % 100 === 0 ? 400 : 5), 0);
});

for (const preset of ["veils", "silk", "gather"]) {
  Deno.test(`${preset} is the same picture with less detail, at once and later`, () => {
    const [full, slow] = [false, true].map((isLive) =>
      sceneOf(`--preset ${preset} --geometry 640x360`, null, { isLive }).play(5).run(150)
    );
    slowDown(slow.player, 60, PERIOD);
    for (const steps of [1, 60]) {
      const [sharp, soft] = [full, slow].map((each) => each.run(steps).picture());
      assert(soft.unlikeness(sharp) < 0.3, `${soft.unlikeness(sharp)}`);
      assertAlmostEquals(Math.max(...soft.mean) / Math.max(...sharp.mean), 1, 0.15);
    }
    assertEquals(slow.bodies.x, full.bodies.x);
  });
}

/** How many grains a scene draws in its next step. */
function grainsIn(run) {
  const { prototype } = LightLayer, { addGrains } = prototype;
  let grains = 0;
  prototype.addGrains = function (swarm, look) {
    grains += swarm.count;
    addGrains.call(this, swarm, look);
  };
  run.run(1);
  prototype.addGrains = addGrains;
  return grains;
}

for (const flags of ["veils --dust-source field", "galaxy --points 50000"]) {
  Deno.test(`${flags} draws a quarter of the grains in a quarter of the pixels, as brightly`, () => {
    const run = sceneOf(`--preset ${flags} --geometry 640x360`, null, { isLive: true });
    run.run(60);
    const [grains, sharp] = [grainsIn(run), run.picture()];
    slowDown(run.player, 170, 40);
    assertAlmostEquals(grainsIn(run) / grains, 0.25, 0.05);
    assertAlmostEquals(Math.max(...run.run(3).picture().mean) / Math.max(...sharp.mean), 1, 0.2);
  });
}

Deno.test("a sheet keeps its grains in a quarter of the pixels, and is as bright", () => {
  const run = sceneOf("--preset veils --geometry 640x360", null, { isLive: true }).run(60);
  const [grains, sharp] = [grainsIn(run), run.picture()];
  slowDown(run.player, 170, 40);
  assertEquals([run.player.scene.state.painter.width, grainsIn(run)], [320, grains]);
  assert(run.run(3).picture().unlikeness(sharp) < 0.2);
});

Deno.test("the bodies keep time when the picture cannot", () => {
  const { player } = sceneOf("--preset silk");
  for (let frame = 0; frame < 10; frame++) player.advance(100, () => true);
  assertEquals(player.steps, 100);
});
