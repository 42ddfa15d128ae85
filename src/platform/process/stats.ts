import { FpsMeter } from "../../player/fps_meter.ts";
import { print } from "./messages.ts";

/** How far a run has come, for `--stats`, `--fps` and `--duration`. */
export class Stats {
  steps = 0;
  frames = 0;
  /** Milliseconds, or null where no GPU has been timed. */
  gpuTime: number | null = null;
  detail = 1;
  drawnBy: "shaders" | "renderer" | "software" = "software";
  /** When the first step became possible, by `performance.now`. */
  startedAt = performance.now();

  constructor(seed: number, printsAtExit: boolean) {
    if (!printsAtExit) return;
    // Losing the X server ends the process from inside Xlib, where no `finally` would run.
    addEventListener("unload", () => {
      const { steps, frames, drawnBy, gpuTime, detail } = this,
        seconds = Number(this.seconds.toFixed(4));
      const renderer = drawnBy === "software" ? "software" : "gpu", shaders = drawnBy === "shaders";
      const gpuShare = gpuTime && Number((gpuTime / 1000 / seconds).toFixed(4));
      print(
        JSON.stringify({ steps, frames, seconds, renderer, shaders, gpuShare, detail, seed }),
      );
    });
  }

  get seconds(): number {
    return (performance.now() - this.startedAt) / 1000;
  }

  /** The CPU clock is loaded only now, since it adds 30 ms to the start. */
  async newMeter(): Promise<FpsMeter> {
    const { cpuUsage } = await import("node:process");
    return new FpsMeter(() => {
      const { user, system } = cpuUsage();
      return {
        time: performance.now(),
        busy: (user + system) / 1000,
        frames: this.frames,
        gpuTime: this.gpuTime,
        detail: this.detail,
      };
    });
  }
}
