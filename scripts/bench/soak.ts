// Runs for a long time in three ways, and prints how resident memory varies after a warm-up.
import { activityOf } from "../support/activity.ts";
import { Scratch, sleep } from "../support/process.ts";
import { Xvfb } from "../support/xvfb.ts";

/** The share of a run that counts as warm-up: enough to have shown every preset several times. */
const WARM_UP = 0.25;
const MAX_SPREAD = 5;

await using x = await Xvfb.start("1920x1080x24");
using scratch = new Scratch();

async function soak(name: string, flags: string): Promise<string> {
  await using program = x.launch(`${flags} --seed 1`, {}, scratch.path);
  const samples: number[] = [];
  while (await sleep(2000), program.isRunning) {
    samples.push(activityOf(program.pid).residentMegabytes);
  }
  const { code, stderr } = await program.outcome;
  if (code !== 0) throw new Error(`${name} exited with ${code}: ${stderr}`);

  // The last sample may have caught it writing its file.
  const warm = samples.slice(WARM_UP * samples.length, -1);
  const [low, high] = [Math.min(...warm), Math.max(...warm)];
  const figures = [warm[0], warm[warm.length - 1], low, high].map((size) => size.toFixed(1));
  const verdict = high - low <= MAX_SPREAD ? "yes" : "**no**";
  return `| ${[name, `\`${flags}\``, ...figures, verdict].join(" | ")} |`;
}

console.log("| Run | Flags | Warm | End | Least | Most | Flat |\n|---|---|---|---|---|---|---|");
const inWindow = soak("20 minutes in a window", "--kiosk --cycle 10 --duration 1200");
console.log(await soak("5 million steps", "--cycle 60 --steps 5000000 --screenshot a.png"));
console.log(
  await soak("A long GIF", "--cycle 10 --duration 900 --geometry 640x360 --record a.gif"),
);
console.log(await inWindow);
