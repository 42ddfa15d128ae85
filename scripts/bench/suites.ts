import { PRESET_NAMES } from "../../src/options/presets.ts";
import { MODE_NAMES } from "../../src/options/table.ts";
import { output, sleep } from "../support/process.ts";
import { torusObj } from "../support/torus.ts";
import { Xvfb } from "../support/xvfb.ts";
import { medians, milliseconds, Rig, type Row, times } from "./rig.ts";

type Suite = (rig: Rig) => AsyncGenerator<Row>;

const percent = (value: number): string => `${value.toFixed(2)}%`;
const ms = (value: number): string => `${value.toFixed(0)} ms`;

async function* crowd(rig: Rig): AsyncGenerator<Row> {
  for (const [points, target] of [[300, 8], [1000, 10], [3000, 8]]) {
    const flags = `--points ${points} --size 4 --viscosity 0.8 --delay 0`;
    const [ours, frames, theirs] = await medians(async () => {
      const { steps, frames } = await rig.rates(flags, 6);
      await using _ = rig.original(flags, rig.counting);
      await sleep(1000);
      const { arcs } = rig;
      const elapsed = await milliseconds(() => sleep(5000));
      return [steps, frames, (rig.arcs - arcs) / (2 * points) / elapsed * 1000];
    });
    yield [
      `Steps a second, ${points} points`,
      `${ours.toFixed(0)} at ${frames.toFixed(0)} frames/s`,
      theirs.toFixed(0),
      times(ours / theirs),
      `≥ ${target}× at 30 frames/s`,
      ours / theirs >= target && frames >= 30,
    ];
  }
}

async function* idle(rig: Rig): AsyncGenerator<Row> {
  const footprints: number[][] = [];
  for (const mode of MODE_NAMES) {
    const flags = `--points 7 --mode ${mode}`;
    const [ours, theirs, ...footprint] = await medians(async (seed) => {
      const { cpu, memory, growth } = await rig.steady(rig.ours(`${flags} --seed ${seed}`), 12, 10);
      return [cpu, (await rig.steady(rig.original(flags), 12, 10)).cpu, memory, growth];
    });
    footprints.push(footprint);
    const target = mode === "balls" || mode === "tails" ? 1.5 : 2, ratio = ours / theirs;
    const figures = [percent(ours), percent(theirs), times(ratio)] as const;
    yield [`Steady CPU, ${mode}`, ...figures, `≤ ${target}×`, ratio <= target];
  }
  const [memory, growth] = [0, 1].map((i) => Math.max(...footprints.map((pair) => pair[i])));
  const figure = `${memory.toFixed(0)} MB, ${growth.toFixed(1)} of it after warm-up`;
  yield ["Resident memory, the worst mode", figure, "", "", "< 100 MB", memory < 100];
}

async function* start(rig: Rig): AsyncGenerator<Row> {
  const empty = rig.scratch.write("empty.ts", "");
  const [ours, bare] = await medians(async () => [
    await milliseconds(() => rig.ours("--renderer software --steps 0").outcome),
    await milliseconds(() => output([Deno.execPath(), "run", empty], { cwd: rig.scratch.path })),
  ]);
  const figures = [ms(ours), `${ms(bare)} (empty script)`, times(ours / bare)] as const;
  yield ["Start, one frame and exit", ...figures, "≤ 5×", ours / bare <= 5];

  let slowest = 0;
  for (const mode of MODE_NAMES) {
    const [answer] = await medians(async () => {
      await using program = rig.ours(`--points 10000 --mode ${mode}`);
      await rig.x.output("xdotool", "windowfocus", (await rig.x.windowsOf(program))[0]);
      await sleep(2000);
      const quit = (): Promise<unknown> => rig.x.output("xdotool", "key", "q");
      return [await milliseconds(() => Promise.all([quit(), program.outcome]))];
    });
    slowest = Math.max(slowest, answer);
  }
  const name = "From `q` to exit at 10,000 points, the worst mode";
  yield [name, ms(slowest), "", "", "≤ 250 ms", slowest <= 250];
}

async function* scaling(rig: Rig): AsyncGenerator<Row> {
  const compare = (name: string, [large, small]: number[]): Row => {
    const ratio = large / small;
    return [name, percent(large), percent(small), times(ratio), "≤ 1.5×", ratio <= 1.5];
  };
  for (const mode of ["lines", "tails"]) {
    // Five times the usual pace, so that the longer trail is full before the measurement.
    const flags = `--points 7 --mode ${mode} --delay 2000 --segments`;
    const costs = await medians(async (seed) => [
      (await rig.steady(rig.ours(`${flags} 5000 --seed ${seed}`), 11, 4)).cpu,
      (await rig.steady(rig.ours(`${flags} 500 --seed ${seed}`), 11, 4)).cpu,
    ]);
    yield compare(`CPU at 5,000 segments against 500, ${mode}`, costs);
  }

  await using x = await Xvfb.start("3840x2160x24");
  using large = new Rig(x);
  const costs = await medians(async (seed) => [
    (await large.steady(large.ours(`--points 7 --seed ${seed} --geometry 3840x2160`), 8, 6)).cpu,
    (await large.steady(large.ours(`--points 7 --seed ${seed}`), 8, 6)).cpu,
  ]);
  yield compare("CPU at 4K against 1080p, balls", costs);
}

async function* rest(): AsyncGenerator<Row> {
  await using x = await Xvfb.start("1920x1080x24");
  await x.startWindowManager();
  using managed = new Rig(x);
  const states = [
    ["minimised", "", "windowminimize"],
    ["paused", "", "windowfocus", "key", "space"],
    ["at rest", "--points 1 --vx 0 --vy 0", "windowfocus"],
  ];
  for (const [state, flags, action, ...more] of states) {
    const program = x.launch(flags);
    const [window] = await x.windowsOf(program);
    await sleep(1000);
    await x.output("xdotool", action, "--sync", window, ...more);
    await sleep(2000);
    const { cpu, writes } = await managed.steady(program, 8, 5);
    const figure = `${writes} writes, ${percent(cpu)} CPU`;
    yield [`Sent to the X server while ${state}`, figure, "", "", "none", writes === 0];
  }
}

async function* logo(rig: Rig): AsyncGenerator<Row> {
  const model = rig.scratch.write("logo.obj", torusObj(1e4));
  for (const [name, flags] of [["one 400 pixels wide", "--preset logo"], ["seven", "--points 7"]]) {
    const command = `${flags} --model ${model} --renderer software`;
    const [frames, cpu] = await medians(async () => [
      (await rig.rates(command, 8)).frames,
      (await rig.steady(rig.ours(command), 3, 3)).cpu,
    ]);
    const figure = `${frames.toFixed(1)} frames/s at ${cpu.toFixed(0)}% CPU`;
    yield [`10,000-triangle logo, ${name}`, figure, "", "", "60", Math.round(frames) >= 59];
  }
}

async function* load(rig: Rig): AsyncGenerator<Row> {
  const files = [1e5, 1e4].map((n) => rig.scratch.write(`${n}.obj`, torusObj(n)));
  // A program loads one model, once. Later loads show the parser without the compiler's warm-up.
  const script = `import { loadObj } from ${JSON.stringify(import.meta.resolve("../../mod.ts"))};
    for (let i = 0; i < 10; i++) {
      const start = performance.now();
      loadObj(Deno.args[0]);
      if (i % 9 === 0) console.log(performance.now() - start);
    }`;
  const timesFor = async (file: string): Promise<number[]> =>
    (await output([Deno.execPath(), "eval", script, file])).trim().split("\n").map(parseFloat);
  const figures = await medians(
    async () => [...await timesFor(files[0]), ...await timesFor(files[1])],
  );
  for (const [i, which] of ["first", "tenth"].entries()) {
    const [slow, quick] = [figures[i], figures[i + 2]];
    const name = `100,000 triangles against 10,000, ${which} load`;
    yield [name, ms(slow), ms(quick), times(slow / quick), "about 10×", slow / quick < 13];
  }
}

async function* presets(rig: Rig): AsyncGenerator<Row> {
  for (const name of PRESET_NAMES) {
    const [cpu] = await medians(async (seed) => {
      const program = rig.x.launch(`--preset ${name} --seed ${seed} --geometry 1920x1080`);
      return [(await rig.steady(program, 5, 3)).cpu];
    });
    yield [`Steady CPU, \`--preset ${name}\``, `${cpu.toFixed(0)}%`, "", "", "", null];
  }
}

export const SUITES: Record<string, Suite> = {
  crowd,
  idle,
  start,
  scaling,
  rest,
  logo,
  load,
  presets,
};
