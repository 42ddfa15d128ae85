import { InputError, quote } from "../errors.ts";
import { collectGarbage } from "../platform/system/garbage.ts";
import { PendingFile } from "../platform/system/pending_file.ts";
import type { Stats } from "../platform/system/stats.ts";
import type { PlayerSetup } from "../player/playlist.ts";
import type { Encoder } from "./encoder.ts";
import { GifEncoder } from "./gif.ts";
import { Progress } from "./progress.ts";
import { Offscreen } from "./offscreen.ts";
import { VideoEncoder } from "./video.ts";

const DEFAULT_SECONDS = 10;
const FRAMES_PER_COLLECTION = 20;

/** Writes an animation as fast as it can be drawn, to be played at the speed of a live window. */
export async function record(setup: PlayerSetup, stats: Stats, path: string): Promise<void> {
  const format = path.toLowerCase().match(/\.(gif|mp4|webm)$/)?.[1];
  if (!format) {
    throw new InputError(`--record takes a name ending in .gif, .mp4 or .webm, not ${quote(path)}`);
  }
  const offscreen = await Offscreen.open(setup, stats);
  const { canvas, signals } = offscreen, { background } = setup.settings.options;
  using file = new PendingFile(path);
  await using encoder = format === "gif"
    ? new GifEncoder(file, canvas, background)
    : new VideoEncoder(file, canvas, background, format === "mp4" ? "mp4" : "webm");

  try {
    if (await addFrames(offscreen, stats, encoder)) return file.commit();
  } catch (error) {
    // Ctrl+C reaches the encoder too, and its death may be the first that we hear of it.
    await signals.listen();
    if (!signals.stop) throw error;
  }
  setup.warn(`interrupted: ${path} was not written`);
}

/** False if a signal stopped it. */
async function addFrames(offscreen: Offscreen, stats: Stats, encoder: Encoder): Promise<boolean> {
  const { player: { options, stepTime }, signals } = offscreen;
  const stepsPerFrame = 1000 / stepTime / encoder.framesPerSecond;
  const steps = offscreen.stepLimit ?? 1000 * DEFAULT_SECONDS / stepTime;
  const frames = Math.max(Math.round(steps / stepsPerFrame), 1);
  const meter = options.fps ? await stats.newMeter() : null;
  using progress = new Progress(frames);
  for (let frame = 1; frame <= frames; frame++) {
    // Rounding keeps a time such as 7.000000000000001 from costing a step.
    const time = Math.min(Math.round(frame * stepsPerFrame * 1e6) / 1e6, steps);
    if (!await offscreen.seek(time)) return false;
    offscreen.draw(meter?.read());
    await encoder.addFrame();
    progress.show(frame);
    if (frame % FRAMES_PER_COLLECTION === 0) await collectGarbage();
  }
  await encoder.finish();
  await signals.listen();
  return !signals.stop;
}
