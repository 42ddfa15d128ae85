// Runs for ten minutes in three ways at once, and prints whether resident memory still grows.
import { activityOf } from "../support/activity.ts";
import { Scratch, sleep } from "../support/process.ts";
import { Run } from "./rig.ts";

const SECONDS = 600;
const MAX_GROWTH = 5;

using scratch = new Scratch();

/** Presets differ in size, so it compares peaks, each over a time that shows all of them. */
async function soak(flags: string, file = ""): Promise<string> {
  await using run = await Run.start(`--seed 1 ${flags}${file && ` ${scratch.path}/${file}`}`);
  const samples: number[] = [];
  while (await sleep(1000), samples.length < SECONDS) {
    if (!run.program.isRunning) throw new Error(`${flags} ended: ${run.program.printed.stderr}`);
    samples.push(activityOf(run.program.pid).residentMegabytes);
  }
  const [early, late] = [1, 3].map((quarter) =>
    Math.max(...samples.slice(quarter * SECONDS / 4, (quarter + 1) * SECONDS / 4))
  );
  const verdict = late - early <= MAX_GROWTH ? "yes" : "**no**";
  const shown = `${flags} ${file}`.trim();
  return `| \`${shown}\` | ${early.toFixed(1)} | ${late.toFixed(1)} | ${verdict} |`;
}

const rows = await Promise.all([
  soak("--points 7 --mode tails --threshold 200"),
  soak("--kiosk --cycle 5"),
  soak("--cycle 5 --duration 50000 --geometry 480x270 --record", "a.gif"),
]);
console.log(
  ["| Flags | Second quarter | Last quarter | Flat |", "|---|---|---|---|", ...rows].join("\n"),
);
