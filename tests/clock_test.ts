import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { StepClock, WHOLE_STEP } from "../src/app/live/clock.ts";
import { Stopwatch } from "../src/app/stopwatch.ts";

function stepsAfter(clock, gap) {
  clock.advance(gap);
  let steps = 0;
  while (clock.take()) steps++;
  return steps;
}

Deno.test("there are 100 steps a second at any refresh rate", () => {
  for (const rate of [10, 24, 59.94, 144, 360]) {
    const clock = new StepClock(10_000);
    const timeOf = (frame) => Math.floor(1e6 * frame / rate);
    let steps = 0;
    for (let frame = 1; frame <= 100 * rate; frame++) {
      steps += stepsAfter(clock, timeOf(frame) - timeOf(frame - 1));
      assertAlmostEquals(steps + clock.blend / WHOLE_STEP, timeOf(frame) / 10_000, 2e-5);
    }
  }
});

Deno.test("a suspend is not made up for", () => {
  const clock = new StepClock(10_000);
  assertEquals(stepsAfter(clock, 600e6), 0);
  assertEquals(stepsAfter(clock, 20_000), 2);
});

Deno.test("a machine that cannot keep up owes only a quarter of a second", () => {
  const clock = new StepClock(10_000);
  for (let turn = 0; turn < 20; turn++) clock.advance(500_000);
  assert(stepsAfter(clock, 0) <= 26);
});

Deno.test("a stopwatch loses no time to rounding, and survives a stop of days", () => {
  let now = 30 * 86_400_000;
  performance.now = () => now;
  try {
    const stopwatch = new Stopwatch();
    let total = 0;
    for (let lap = 0; lap < 3000; lap++) {
      now += 1000 / 60;
      total += stopwatch.lap();
    }
    assertAlmostEquals(total, 50e6, 2);
    now += 2 * 86_400_000;
    assert(stopwatch.lap() > 60e6);
    now += 5;
    assertAlmostEquals(stopwatch.lap(), 5000, 1);
  } finally {
    delete performance.now;
  }
});
