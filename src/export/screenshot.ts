import { PendingFile } from "../platform/files/pending_file.ts";
import type { Stats } from "../platform/process/stats.ts";
import type { PlayerSetup } from "../player/setup.ts";
import { encodePng } from "../image/encode_png.ts";
import { Offscreen } from "./offscreen.ts";

const DEFAULT_STEPS = 500;

/** Runs flat out with no window, and writes the last frame as a PNG. */
export async function screenshot(setup: PlayerSetup, stats: Stats, path: string): Promise<void> {
  const offscreen = await Offscreen.open(setup, stats);
  using file = new PendingFile(path);
  const meter = offscreen.showsFrameRate ? await stats.newMeter() : null;
  if (!await offscreen.seek(Math.round(offscreen.stepLimit ?? DEFAULT_STEPS))) {
    throw file.interruption;
  }
  offscreen.draw(meter?.read(1, 0));
  file.write(encodePng(offscreen.canvas));
  file.commit();
}
