import { InputError, quote, warn } from "../../errors.ts";
import { PendingFile } from "../../io/pending_file.ts";
import { collectGarbage } from "../garbage.ts";
import { Meter } from "../meter.ts";
import type { Run } from "../run.ts";
import type { Encoder } from "./encoder.ts";
import { GifEncoder } from "./gif.ts";
import { Progress } from "./progress.ts";
import { Studio } from "./studio.ts";
import { VideoEncoder } from "./video.ts";

const DEFAULT_SECONDS = 10;
const FRAMES_PER_COLLECTION = 20;

/** Writes an animation as fast as it can be drawn, to be played at the speed of a live window. */
export async function record(run: Run, path: string): Promise<void> {
  const format = path.toLowerCase().match(/\.(gif|mp4|webm)$/)?.[1];
  if (!format) {
    throw new InputError(`--record takes a name ending in .gif, .mp4 or .webm, not ${quote(path)}`);
  }
  using file = new PendingFile(path);
  const studio = new Studio(run);
  const { canvas } = studio, { background } = run.options;
  await using encoder = format === "gif"
    ? new GifEncoder(file, canvas, background)
    : new VideoEncoder(file, canvas, background, format === "mp4" ? "mp4" : "webm");

  try {
    if (await film(run, studio, encoder)) return file.commit();
  } catch (error) {
    // Ctrl+C reaches the encoder too, and its death may be the first that we hear of it.
    await run.signals.sleep();
    if (!run.signals.stop) throw error;
  }
  warn(`interrupted: ${path} was not written`);
}

/** False if a signal stopped it. */
async function film(run: Run, studio: Studio, encoder: Encoder): Promise<boolean> {
  const stepsPerFrame = 1 / studio.stepSeconds / encoder.framesPerSecond;
  const steps = studio.stepLimit ?? DEFAULT_SECONDS / studio.stepSeconds;
  const frames = Math.max(Math.round(steps / stepsPerFrame), 1);
  const meter = await Meter.for(run);
  using progress = new Progress(frames);
  for (let frame = 1; frame <= frames; frame++) {
    // Rounding keeps a time such as 7.000000000000001 from costing a step.
    const time = Math.min(Math.round(frame * stepsPerFrame * 1e6) / 1e6, steps);
    if (!await studio.advanceTo(time)) return false;
    meter?.update();
    studio.draw(meter);
    await encoder.addFrame();
    progress.show(frame);
    if (frame % FRAMES_PER_COLLECTION === 0) collectGarbage();
  }
  await encoder.finish();
  await run.signals.sleep();
  return !run.signals.stop;
}
