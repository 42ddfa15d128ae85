// What it costs to leave on.
import { MODE_NAMES } from "../../src/options/table.ts";
import { ATTRACTION, output, ROOT, Scratch, sleep } from "../support/process.ts";
import { Sway } from "../support/sway.ts";
import { torusObj } from "../support/torus.ts";
import {
  type Cost,
  costOf,
  costOfRun,
  milliseconds,
  ORIGINAL,
  percent,
  type Row,
  Run,
} from "./rig.ts";

const ORBIT = "--points 7 --orbit --size 30 --threshold 200";
const FIRST_RELEASE = "6b509fc";

function compare([ours, theirs]: Cost[], name: string, target: number): Awaited<ReturnType<Row>> {
  const ratio = ours.cpu / theirs.cpu, against = `${percent(theirs.cpu)}, ${name}`;
  return {
    ours: percent(ours.cpu),
    against,
    ratio,
    target: `≤ ${target}×`,
    isMet: ratio <= target,
  };
}

const againstOriginal = (mode: string): Row => async () => {
  const runs = [ATTRACTION, ORIGINAL].map((command) =>
    costOfRun(`${ORBIT} --mode ${mode}`, 15, command)
  );
  return compare(
    await Promise.all(runs),
    "original",
    mode === "balls" || mode === "tails" ? 1 : 1.3,
  );
};

const againstRelease = (flagsIn: (scratch: Scratch) => string): Row => async () => {
  using scratch = new Scratch();
  const archive = `${scratch.path}/release.tar`, flags = `${flagsIn(scratch)} --seed 1`;
  await output(["git", "archive", "--output", archive, FIRST_RELEASE], { cwd: ROOT });
  await output(["tar", "-xf", archive], { cwd: scratch.path });
  const release = ATTRACTION.with(-1, `${scratch.path}/cli.ts`);
  const runs = [ATTRACTION, release].map((command) => costOfRun(flags, 10, command));
  return compare(await Promise.all(runs), "first release", 0.5);
};

const memory: Row = async () => {
  const costs = await Promise.all(
    MODE_NAMES.map((mode) => costOfRun(`${ORBIT} --mode ${mode}`, 15, ATTRACTION, 40)),
  );
  const most = Math.max(...costs.map((cost) => cost.memory));
  const growth = Math.max(...costs.map((cost) => cost.growth));
  const ours = `${most.toFixed(0)} MB, ${growth.toFixed(1)} of it late`;
  return { ours, target: "≤ 100 MB, flat", isMet: most <= 100 && growth < 5 };
};

const blanked: Row = async () => {
  await using run = await Run.start("--saver --preset silk");
  await run.x.windowsOf(run.program);
  await sleep(1000);
  await run.x.output("xset", "s", "activate");
  const { cpu } = await costOf(run.program, run.x.server, 4);
  return { ours: percent(cpu), target: "< 1%", isMet: cpu < 1 };
};

const wayland: Row = async () => {
  await using sway = await Sway.start({ size: "1920x1080" });
  const { cpu, serverCpu, memory } = await costOf(sway.launch(ORBIT), sway.server, 8, 8);
  return {
    ours: `${percent(cpu - serverCpu)}, ${memory.toFixed(0)} MB; sway ${percent(serverCpu)}`,
    target: "≤ 8%, 110 MB",
    isMet: cpu - serverCpu <= 8 && memory <= 110,
  };
};

const start: Row = async () => {
  using scratch = new Scratch();
  await using run = await Run.start("--steps 0");
  await run.program.outcome;
  const empty = [Deno.execPath(), "run", scratch.write("empty.ts", "")];
  let ours = Infinity, bare = Infinity;
  for (let round = 0; round < 5; round++) {
    ours = Math.min(
      ours,
      await milliseconds(() => run.x.launch("--renderer software --steps 0").outcome),
    );
    bare = Math.min(bare, await milliseconds(() => output(empty, { cwd: scratch.path })));
  }
  return {
    ours: `${ours.toFixed(0)} ms`,
    against: `${bare.toFixed(0)} ms, empty script`,
    ratio: ours / bare,
  };
};

export const IDLE_ROWS: Record<string, Row> = {
  ...Object.fromEntries(MODE_NAMES.map((mode) => [mode, againstOriginal(mode)])),
  ...Object.fromEntries(["lines", "filled-splines", "tails"].map((mode) => [
    `fade-${mode}`,
    againstRelease(() => `${ORBIT} --mode ${mode} --trail fade`),
  ])),
  model: againstRelease((scratch) =>
    `--points 1 --size 400 --vx 1 --vy 1 --model ${scratch.write("ring.obj", torusObj(1e4))}`
  ),
  memory,
  blanked,
  wayland,
  start,
};
