// What the presets cost, in a window and in a browser, and what a large logo takes to load.
import { PRESET_NAMES } from "../../src/options/presets.ts";
import { peakMegabytesOf } from "../support/activity.ts";
import { launchChromium } from "../support/chromium.ts";
import { ATTRACTION, output, Process, ROOT, Scratch, sleep } from "../support/process.ts";
import { torusObj } from "../support/torus.ts";
import { costOfRun, percent, type Row } from "./rig.ts";

const preset = (name: string): Row => async () => {
  const { cpu, memory } = await costOfRun(`--preset ${name} --seed 1`, 4, ATTRACTION, 3);
  return { ours: `${percent(cpu)}, ${memory.toFixed(0)} MB`, target: "≤ 50%", isMet: cpu <= 50 };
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
  return {
    ours: `${megabytes.toFixed(0)} MB at the peak`,
    target: "< 300 MB",
    isMet: megabytes < 300,
  };
};

export const PICTURE_ROWS: Record<string, Row> = {
  ...Object.fromEntries(PRESET_NAMES.map((name) => [name, preset(name)])),
  "web-balls": inBrowser("points=7"),
  "web-prism": inBrowser("preset=prism"),
  "web-veils": inBrowser("preset=veils"),
  "web-dust": inBrowser("dust=250000&points=5&mode=none"),
  load,
};
