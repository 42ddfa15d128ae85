import { FpsMeter } from "../../player/fps_meter.ts";
import { print } from "./messages.ts";

/** The counters of a run, for `--stats`, `--fps` and `--duration`. */
export class Stats {
  steps = 0;
  frames = 0;
  /** In milliseconds, or null if no GPU time has been measured. */
  gpuTime: number | null = null;
  detail = 1;
  drawnBy: "shaders" | "renderer" | "software" = "software";
  /** When the first step became possible, by `performance.now`. */
  startedAt = performance.now();

  constructor(seed: number, printsAtExit: boolean) {
    if (!printsAtExit) return;
    // Losing the X server ends the process from inside Xlib, where no `finally` would run.
    addEventListener("unload", () => {
      const { steps, frames, drawnBy, gpuTime, detail } = this;
      const seconds = Number(this.seconds.toFixed(4));
      const renderer = drawnBy === "software" ? "software" : "gpu";
      const shaders = drawnBy === "shaders";
      const gpuShare = gpuTime && Number((gpuTime / 1000 / seconds).toFixed(4));
      print(
        JSON.stringify({ steps, frames, seconds, renderer, shaders, gpuShare, detail, seed }),
      );
    });
  }

  get seconds(): number {
    return (performance.now() - this.startedAt) / 1000;
  }

  /** Imports the CPU clock only when it is needed, because the import adds 30 ms to start-up. */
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
