import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { countedTime, StepClock } from "../../src/player/step_clock.ts";

function stepsAfter(clock, gap) {
  clock.advance(countedTime(gap), 10);
  let steps = 0;
  while (clock.take()) steps++;
  return steps;
}

Deno.test("there are 100 steps a second at any refresh rate", () => {
  for (const rate of [10, 24, 59.94, 144, 360]) {
    const clock = new StepClock();
    const timeOf = (frame) => 1000 * frame / rate;
    let steps = 0;
    for (let frame = 1; frame <= 100 * rate; frame++) {
      steps += stepsAfter(clock, timeOf(frame) - timeOf(frame - 1));
      assertAlmostEquals(steps - 1 + clock.blend, timeOf(frame) / 10, 1e-6);
    }
  }
});

Deno.test("a suspend is not made up for", () => {
  const clock = new StepClock();
  assertEquals(stepsAfter(clock, 600e3), 0);
  assertEquals(stepsAfter(clock, 20), 2);
});

Deno.test("a machine that cannot keep up owes only a quarter of a second", () => {
  const clock = new StepClock();
  for (let turn = 0; turn < 20; turn++) clock.advance(500, 10);
  assert(stepsAfter(clock, 0) <= 26);
});
