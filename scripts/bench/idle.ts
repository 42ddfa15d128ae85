// What it costs to leave on.
import { MODE_NAMES } from "../../src/options/table.ts";
import { ATTRACTION, output, Scratch, sleep } from "../support/process.ts";
import { startTwoMonitors } from "../support/monitors.ts";
import { Sway } from "../support/sway.ts";
import { costOf, costOfRun, milliseconds, ORIGINAL, percent, type Row, Run } from "./rig.ts";

export const ORBIT = "--points 7 --orbit --size 30 --threshold 200";

const againstOriginal = (mode: string): Row => async () => {
  const runs = [ATTRACTION, ORIGINAL].map((command) =>
    costOfRun(`${ORBIT} --mode ${mode}`, 10, command)
  );
  const [ours, theirs] = await Promise.all(runs);
  return {
    ours: percent(ours.cpu),
    against: `${percent(theirs.cpu)}, original`,
    ratio: ours.cpu / theirs.cpu,
  };
};

const memory: Row = async () => {
  const costs = await Promise.all(
    MODE_NAMES.map((mode) => costOfRun(`${ORBIT} --mode ${mode}`, 15, ATTRACTION, 40)),
  );
  const most = Math.max(...costs.map((cost) => cost.memory));
  const growth = Math.max(...costs.map((cost) => cost.growth));
  const ours = `${most.toFixed(0)} MB, ${growth.toFixed(1)} of it late`;
  return { ours };
};

const blanked: Row = async () => {
  await using run = await Run.start("--saver --preset silk");
  await run.x.windowsOf(run.program);
  await sleep(1000);
  await run.x.output("xset", "s", "activate");
  const { cpu } = await costOf(run.program, run.x.server, 4);
  return { ours: percent(cpu) };
};

const wayland: Row = async () => {
  await using sway = await Sway.start({ size: "1920x1080" });
  const { cpu, serverCpu, memory } = await costOf(sway.launch(ORBIT), sway.server, 8, 8);
  return {
    ours: `${percent(cpu - serverCpu)}, ${memory.toFixed(0)} MB; sway ${percent(serverCpu)}`,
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

const words: Row = async () => {
  await using run = await Run.start("--steps 0");
  await run.program.outcome;
  const best = [Infinity, Infinity];
  for (let round = 0; round < 7; round++) {
    for (const [i, flags] of ["--text Welcome", "--preset veils --dust 32000"].entries()) {
      best[i] = Math.min(
        best[i],
        await milliseconds(() => run.x.launch(`${flags} --steps 0`).outcome),
      );
    }
  }
  return {
    ours: `${best[0].toFixed(0)} ms`,
    against: `${best[1].toFixed(0)} ms, as much dust and no words`,
  };
};

/** The time includes V8's single idle garbage collection, after half a minute. */
const waiting: Row = async () => {
  await using run = await Run.start("--saver --idle 600");
  const { cpu, memory } = await costOf(run.program, run.x.server, 90);
  return { ours: `${cpu.toFixed(3)}%, ${memory.toFixed(0)} MB` };
};

const watching: Row = async () => {
  using scratch = new Scratch();
  const [ours, bare] = await Promise.all(
    [`--config ${scratch.write("a.conf", "points: 1")}`, "--points 1"].map((flags) =>
      costOfRun(`--mode none ${flags}`, 20)
    ),
  );
  return { ours: percent(ours.cpu), against: `${percent(bare.cpu)}, no file` };
};

const span = (flags: string, env = {}): Row => async () => {
  const [ours, all] = await Promise.all(["span", "all"].map(async (monitor) => {
    using scratch = new Scratch();
    await using x = await startTwoMonitors(scratch);
    await using program = x.launch(`--kiosk --seed 1 --monitor ${monitor} ${flags}`, env);
    return (await costOf(program, x.server, 8)).cpu;
  }));
  return { ours: percent(ours), against: `${percent(all)}, all`, ratio: ours / all };
};

export const IDLE_ROWS: Record<string, Row> = {
  ...Object.fromEntries(MODE_NAMES.map((mode) => [mode, againstOriginal(mode)])),
  memory,
  blanked,
  wayland,
  start,
  words,
  waiting,
  watching,
  span: span("--preset veils"),
  "span-balls": span("--points 7"),
  "span-shaders": span("--preset veils --renderer gpu", { GALLIUM_NOOP: "1" }),
};
