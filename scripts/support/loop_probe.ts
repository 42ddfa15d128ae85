// Preloaded into the program. Counts its frames by its sleeps, and after each stretch of them
// prints what a frame has cost. With PROBE_HURRY, the clock jumps ahead in place of each sleep.
import { activityOf } from "./activity.ts";
import type { Stretch } from "./probed.ts";

const FRAMES = 600;

const { wait } = Atomics;
const clock = { skipped: 0 };
const isHurried = Deno.env.has("PROBE_HURRY");
let frames = 0;
let wakeUps = activityOf(Deno.pid).wakeUps;
let heap = Deno.memoryUsage().heapUsed;

if (isHurried) {
  const now = performance.now.bind(performance);
  performance.now = () => now() + clock.skipped;
}

Atomics.wait = ((array: Int32Array, index: number, value: number, milliseconds: number) => {
  if (++frames === FRAMES) report();
  if (!isHurried) return wait(array, index, value, milliseconds);
  clock.skipped += milliseconds;
  return "timed-out";
}) as typeof wait;

function report(): void {
  const heapAtEnd = Deno.memoryUsage().heapUsed;
  const ownBytes = Deno.memoryUsage().heapUsed - heapAtEnd;
  const wakeUpsAtEnd = activityOf(Deno.pid).wakeUps;
  // A heap that has shrunk was collected, which only allocation brings on.
  const bytes = Math.abs(heapAtEnd - heap - ownBytes) / FRAMES;
  const stretch: Stretch = { bytes, wakeUps: (wakeUpsAtEnd - wakeUps) / FRAMES };
  console.log(JSON.stringify(stretch));
  frames = 0;
  wakeUps = wakeUpsAtEnd;
  heap = Deno.memoryUsage().heapUsed;
}
