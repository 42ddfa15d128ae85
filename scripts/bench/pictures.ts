// What the presets cost, in a window and in a browser, and what a large logo takes to load.
import { PRESET_NAMES } from "../../src/options/presets.ts";
import { peakMegabytesOf } from "../support/activity.ts";
import { launchChromium } from "../support/chromium.ts";
import { ATTRACTION, output, Process, ROOT, Scratch, sleep } from "../support/process.ts";
import { torusObj } from "../support/torus.ts";
import { trafficOf } from "../support/traffic.ts";
import { costOf, percent, type Row, Run } from "./rig.ts";

export const UHD = "3840x2160";
/** Mesa's no-op driver takes every call and draws nothing. */
export const NO_OP_GPU = { GALLIUM_NOOP: "1" };
const HELD = `--logo ${ROOT}docs/examples/logo.svg --text Welcome --palette ocean`;

/** The share of a core, the memory and the frame rate, once the run has had time to settle. */
export async function presetCost(
  flags: string,
  size?: string,
  env = {},
  command = ATTRACTION,
): Promise<{ cpu: number; summary: string }> {
  await using run = await Run.start(`${flags} --seed 1 --stats`, command, env, size);
  const { cpu, memory } = await costOf(run.program, run.x.server, 4, 8);
  const { frames, seconds, detail } = JSON.parse((await run.program.stop()).stdout);
  const rate = (frames / seconds).toFixed(0);
  const summary = `${percent(cpu)}, ${memory.toFixed(0)} MB, ${rate} frames/s`;
  // A run that has lowered its detail is cheaper, and cannot be compared with a run that has not.
  return { cpu, summary: detail < 1 ? `${summary}, detail ${detail}` : summary };
}

const describe = async (flags: string, size?: string, env = {}): Promise<string> =>
  (await presetCost(flags, size, env)).summary;

const onShaders = (flags: string): Promise<string> =>
  describe(`${flags} --renderer gpu`, UHD, NO_OP_GPU);

const preset = (name: string): Row => async () => {
  const [ours, against] = await Promise.all([
    onShaders(`--preset ${name}`),
    describe(`--preset ${name}`),
  ]);
  return { ours, against };
};

/** A scene with a logo and words held over it, beside the same scene alone. */
const held = (flags: string, size?: string, env = {}): Row => async () => {
  const [ours, bare] = await Promise.all(
    [HELD, "--palette ocean"].map((more) => presetCost(`${flags} ${more}`, size, env)),
  );
  return { ours: ours.summary, against: `${bare.summary}, no content`, ratio: ours.cpu / bare.cpu };
};

const traffic = (flags: string, seconds?: number): Row => async () => {
  const { megabytes, vertices, mostVertices } = await trafficOf(flags, seconds);
  const [usual, most] = [vertices, mostVertices].map((count) => (count / 1e6).toFixed(2));
  return { ours: `${megabytes.toFixed(0)} MB, ${usual} million vertices, ${most} at the most` };
};

/** Counts the pictures that reach the canvas, and not just the browser's own frames. */
const COUNT_FRAMES = `new Promise((resolve) => {
  const { prototype } = CanvasRenderingContext2D, put = prototype.putImageData, times = new Set();
  prototype.putImageData = function (...all) {
    times.add(document.timeline.currentTime);
    put.apply(this, all);
  };
  const start = performance.now();
  setTimeout(() => resolve(1000 * times.size / (performance.now() - start)), 3000);
})`;

const inBrowser = (hash: string): Row => async () => {
  await output([Deno.execPath(), "task", "web"], { cwd: ROOT });
  const browser = await launchChromium();
  try {
    const page = await browser.newPage({ viewport: { width: 1920, height: 1080 } });
    await page.goto(`file://${ROOT}dist/attraction.html#kiosk&seed=1&${hash}`);
    await sleep(2000);
    return { ours: `${(await page.evaluate<number>(COUNT_FRAMES)).toFixed(0)} frames/s` };
  } finally {
    await browser.close();
  }
};

const load: Row = async () => {
  using scratch = new Scratch();
  const flags = ["--logo", scratch.write("ring.obj", torusObj(1e6)), "--steps", "0"];
  const program = new Process([...ATTRACTION, ...flags, "--screenshot", `${scratch.path}/a.png`]);
  let megabytes = 0;
  while (await sleep(20), program.isRunning) megabytes = peakMegabytesOf(program.pid) || megabytes;
  if ((await program.outcome).code !== 0) throw new Error(program.printed.stderr);
  return { ours: `${megabytes.toFixed(0)} MB at the peak` };
};

export const PICTURE_ROWS: Record<string, Row> = {
  ...Object.fromEntries(PRESET_NAMES.map((name) => [name, preset(name)])),
  ...Object.fromEntries(PRESET_NAMES.map((name) => [`gpu-${name}`, traffic(`--preset ${name}`)])),
  "gpu-changes": traffic(`--preset ${PRESET_NAMES.join()} --cycle 4`, 4 * PRESET_NAMES.length),
  "held-silk": held("--preset silk"),
  "held-lava": held("--preset lava"),
  "held-veils": held("--preset veils"),
  "held-balls": held("--orbit"),
  "held-shaders": held("--preset silk --renderer gpu", UHD, NO_OP_GPU),
  million: async () => ({
    ours: await onShaders("--dust 1000000 --points 5 --mode none --delay 16667"),
  }),
  "software-4k": async () => ({ ours: await describe("--preset veils", UHD) }),
  "web-balls": inBrowser("points=7"),
  "web-prism": inBrowser("preset=prism"),
  "web-veils": inBrowser("preset=veils"),
  load,
};
