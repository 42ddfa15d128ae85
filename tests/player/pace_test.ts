import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { Pace } from "../../src/player/pace.ts";
import { property, sceneOf } from "../support/harness.ts";

const PERIOD = 1000 / 60;

/** Runs frames whose cost in milliseconds goes by the halvings, and returns how often those changed. */
function run(pace, seconds, costOf) {
  let changes = 0;
  for (let time = 0; time < 1000 * seconds;) {
    const cost = costOf(pace.halvings), interval = Math.max(cost, PERIOD);
    changes += Number(pace.note(interval, cost, PERIOD));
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

Deno.test("detail is kept where giving it up does not help", () => {
  const pace = new Pace(0);
  run(pace, 30, () => 40);
  assertEquals([pace.halvings, run(pace, 100, () => 40)], [0, 0]);
});

Deno.test("a hitch now and then costs no detail", () => {
  let frames = 0;
  assertEquals(run(new Pace(0), 60, () => ++frames % 100 === 0 ? 400 : 5), 0);
});

for (const preset of ["veils", "silk", "gather"]) {
  Deno.test(`${preset} is the same picture with less detail, at once and later`, () => {
    const [full, slow] = [false, true].map((isLive) =>
      sceneOf(`--preset ${preset} --geometry 640x360`, null, { isLive }).run(450)
    );
    while (slow.scene.state.scale === full.scene.state.scale) slow.player.noteFrame(60, 60, PERIOD);
    for (const steps of [1, 60]) {
      const [sharp, soft] = [full, slow].map((each) => each.run(steps).picture());
      assert(soft.unlikeness(sharp) < 0.3, `${soft.unlikeness(sharp)}`);
      assertAlmostEquals(Math.max(...soft.mean) / Math.max(...sharp.mean), 1, 0.15);
    }
    assertEquals(slow.bodies.x, full.bodies.x);
  });
}

Deno.test("the bodies keep time when the picture cannot", () => {
  const { player } = sceneOf("--preset silk");
  for (let frame = 0; frame < 10; frame++) player.advance(100, () => true);
  assertEquals(player.steps, 100);
});
