import { type Clip, loopingClip, plainClip } from "./clips.ts";
import { InputError, quote } from "../errors.ts";
import { collectGarbage } from "../platform/process/garbage.ts";
import { PendingFile } from "../platform/files/pending_file.ts";
import type { Stats } from "../platform/process/stats.ts";
import type { PlayerSetup } from "../player/setup.ts";
import type { Encoder } from "./encoder.ts";
import { GifEncoder } from "./gif.ts";
import { Progress } from "./progress.ts";
import { Offscreen } from "./offscreen.ts";
import { VideoEncoder } from "./video.ts";

const LARGE_GIF = 10e6;
const FRAMES_PER_COLLECTION = 20;

/**
 * Records an animation as fast as it can be drawn. The file plays at the speed of a live window.
 */
export async function record(setup: PlayerSetup, stats: Stats, path: string): Promise<void> {
  const format = path.toLowerCase().match(/\.(gif|mp4|webm)$/)?.[1];
  if (!format) {
    throw new InputError(`--record takes a name ending in .gif, .mp4 or .webm, not ${quote(path)}`);
  }
  const offscreen = await Offscreen.open(setup, stats);
  const { signals, player: { run: { loop, "max-fps": maxFps }, showing } } = offscreen;
  const { background } = showing.scene.options;
  const clip = loop ? await loopingClip(offscreen) : plainClip(offscreen);
  const { canvas } = clip;
  const footage = { canvas, background, maxFps: maxFps ?? Infinity };
  using file = new PendingFile(path);
  await using encoder = format === "gif"
    ? new GifEncoder(file, footage)
    : await VideoEncoder.open(file, footage, format === "mp4" ? "mp4" : "webm", signals.signal);

  try {
    if (await addFrames(offscreen, clip, stats, encoder)) {
      const { size } = file;
      file.commit();
      if (format !== "gif" || size <= LARGE_GIF) return;
      return setup.warn(
        `${path} is ${
          Math.round(size / 1e6)
        } MB: an .mp4 or .webm would be far smaller, and so would a smaller --geometry`,
      );
    }
  } catch (error) {
    // Ctrl+C also kills ffmpeg, and that error may arrive before our own signal does.
    await signals.listen();
    if (!signals.stop) throw error;
  }
  throw file.interruption;
}

/** Draws and encodes every frame. Returns false if a signal interrupted the recording. */
async function addFrames(
  offscreen: Offscreen,
  clip: Clip,
  stats: Stats,
  encoder: Encoder,
): Promise<boolean> {
  const { player: { run, stepTime }, signals } = offscreen;
  const stepsPerFrame = 1000 / stepTime / encoder.framesPerSecond;
  const frames = Math.max(Math.round(clip.length / stepsPerFrame), 1);
  const meter = offscreen.showsFrameRate ? await stats.newMeter() : null;
  using progress = new Progress(frames);
  for (let frame = 1; frame <= frames; frame++) {
    // Without rounding, a time such as 7.000000000000001 would run an extra step.
    const due = run.loop ? clip.length * frame / frames : frame * stepsPerFrame;
    const time = Math.min(Math.round(due * 1e6) / 1e6, clip.length);
    if (!await clip.draw(time, meter?.read())) return false;
    await encoder.addFrame();
    progress.show(frame);
    if (frame % FRAMES_PER_COLLECTION === 0) await collectGarbage();
  }
  await encoder.finish();
  await signals.listen();
  return !signals.stop;
}
