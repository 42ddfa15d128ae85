// Draws each mode of the library in a real `deno_sdl2` window, and reads the pixels back.
// An argument gives the URL of a copy of deno_sdl2's mod.ts, to use in place of the JSR package.
import { drawSimulation, Simulation } from "../../mod.ts";
import { CONSTANTS } from "../../src/platform/sdl/abi.ts";
import { lastError, sdl } from "../../src/platform/sdl/library.ts";
import { check } from "./check.ts";

const MODES = ["balls", "lines", "polygons", "splines", "filled-splines"] as const;
const BOX = { width: 320, height: 240 };
const ORANGE = 0xffa500;

const { WindowBuilder } = await import(Deno.args[0] ?? "jsr:@divy/sdl2@0.14");
const canvas = new WindowBuilder("Attraction", BOX.width, BOX.height).build().canvas();
const bodies = [[20, 30], [250, 40], [200, 190], [60, 170]]
  .map(([x, y]) => ({ x, y, vx: 0, vy: 0, mass: 9000, size: 30 }));
const simulation = new Simulation(bodies, BOX);

/** `deno_sdl2` cannot read pixels, so our own binding reads them from its renderer. */
function readPixels(): Uint32Array {
  const renderer = Deno.UnsafePointer.create(new BigUint64Array(canvas.serialize())[0]);
  const pixels = new Uint32Array(BOX.width * BOX.height);
  const format = CONSTANTS.SDL_PIXELFORMAT_ARGB8888;
  if (sdl.SDL_RenderReadPixels(renderer, null, format, pixels, 4 * BOX.width) < 0) {
    throw new Error(lastError());
  }
  return pixels.map((pixel) => pixel & 0xffffff);
}

for (const mode of MODES) {
  await check(`${mode} on a deno_sdl2 canvas`, () => {
    const expected = new Uint32Array(BOX.width * BOX.height);
    const fillRect = (x: number, y: number, width: number): void => {
      expected.fill(ORANGE, y * BOX.width + x, y * BOX.width + x + width);
    };
    drawSimulation({ fillRect }, simulation, { ...BOX, mode });

    canvas.setDrawColor(0, 0, 0, 255);
    canvas.clear();
    canvas.setDrawColor(0xff, 0xa5, 0, 255);
    drawSimulation(canvas, simulation, { ...BOX, mode });
    const pixels = readPixels();
    canvas.present();

    if (!pixels.includes(ORANGE)) throw new Error("nothing was drawn");
    const wrong = pixels.filter((pixel, i) => pixel !== expected[i]).length;
    if (wrong > 0) throw new Error(`${wrong} pixels differ`);
  });
}
