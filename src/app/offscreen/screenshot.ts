import { PendingFile } from "../../io/pending_file.ts";
import { encodePng } from "../../io/png.ts";
import { Meter } from "../meter.ts";
import type { Run } from "../run.ts";
import { Studio } from "./studio.ts";

const DEFAULT_STEPS = 500;

/** Runs flat out with no window, and writes the last frame as a PNG. */
export async function screenshot(run: Run, path: string): Promise<void> {
  using file = new PendingFile(path);
  const meter = await Meter.for(run);
  const studio = new Studio(run);
  if (!await studio.advanceTo(Math.round(studio.stepLimit ?? DEFAULT_STEPS))) return;
  meter?.update(1, 0);
  studio.draw(meter);
  file.write(encodePng(studio.canvas));
  file.commit();
}
