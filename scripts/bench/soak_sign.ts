// Edits the example sign a thousand times as it plays, and prints its memory as it goes.
import { activityOf } from "../support/activity.ts";
import { ATTRACTION, output, ROOT, Scratch, sleep } from "../support/process.ts";
import { Run } from "./rig.ts";

const EDITS = 1000, PARTS = 5;
/** Just long enough for each edit to be taken, in milliseconds. */
const EDIT_TIME = 1700;

using scratch = new Scratch();
await output(["cp", "-r", `${ROOT}docs/examples/sponsors`, scratch.path]);
const example = Deno.readTextFileSync(`${ROOT}docs/examples/foyer.conf`);
const logo = Deno.readTextFileSync(`${scratch.path}/sponsors/2-waves.svg`);
const edited = (edit: number): string =>
  `cycle: 1.5\ndust: 8000\n${example}`.replaceAll(/duration: \d+/g, "duration: 1.5").replace(
    "DevConf",
    `room ${edit}`,
  ).replace("09:30", "1h");
await using run = await Run.start(
  `--kiosk --config ${scratch.write("foyer.conf", edited(0))}`,
  ATTRACTION,
  {},
  "480x270",
);

console.log("| Edits | Peak MB |\n|---|---|");
for (let edit = 1, peak = 0; edit <= EDITS; edit++) {
  scratch.write("foyer.conf", edited(edit));
  if (edit % 10 === 0) scratch.write("sponsors/2-waves.svg", `${logo}<!-- ${edit} -->`);
  await sleep(EDIT_TIME);
  if (!run.program.isRunning || run.program.printed.stderr) {
    throw new Error(run.program.printed.stderr);
  }
  peak = Math.max(peak, activityOf(run.program.pid).residentMegabytes);
  if (edit % (EDITS / PARTS) !== 0) continue;
  console.log(`| to ${edit} | ${peak.toFixed(0)} |`);
  peak = 0;
}
