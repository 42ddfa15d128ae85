import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { StepClock } from "../src/app/live/clock.ts";

function stepsAt(clock, now, isRunning = true) {
  clock.advance(now, isRunning);
  let steps = 0;
  while (clock.take()) steps++;
  return steps;
}

Deno.test("there are 100 steps a second at any refresh rate", () => {
  for (const rate of [10, 24, 59.94, 144, 360]) {
    const clock = new StepClock(10, 0);
    let steps = 0;
    for (let frame = 1; frame <= 100 * rate; frame++) {
      steps += stepsAt(clock, 1000 * frame / rate);
      assertAlmostEquals(steps + clock.blend, 100 * frame / rate, 1e-6);
    }
  }
});

Deno.test("a suspend or a pause is not made up for", () => {
  const clock = new StepClock(10, 0);
  assertEquals(stepsAt(clock, 3_600_000), 0);
  assertEquals(stepsAt(clock, 3_600_500, false), 0);
  assertEquals(stepsAt(clock, 3_600_520), 2);
});

Deno.test("a machine that cannot keep up owes only a quarter of a second", () => {
  const clock = new StepClock(10, 0);
  for (let now = 0; now < 10_000; now += 500) clock.advance(now, true);
  assert(stepsAt(clock, 10_000) <= 26);
});
