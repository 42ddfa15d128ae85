import { type Process, ROOT } from "./process.ts";
import type { Xvfb } from "./xvfb.ts";

/** What a frame cost, on average, over some hundreds of them. */
export interface Stretch {
  /** Of the JavaScript heap. */
  readonly bytes: number;
  readonly wakeUps: number;
}

/** Starts Attraction with `loop_probe.ts` inside it. A rate of 0 leaves the display's own. */
export function launchProbed(x: Xvfb, flags: string, { refreshRate = 0 } = {}): Process {
  const probe = ["--preload", `${ROOT}scripts/support/loop_probe.ts`];
  const command = [Deno.execPath(), "run", "-A", ...probe, `${ROOT}cli.ts`, ...flags.split(" ")];
  return x.spawn(
    command,
    refreshRate ? { PROBE_RATE: `${refreshRate}`, SDL_RENDER_VSYNC: "0" } : {},
  );
}

/** The stretches that it has finished so far. */
export function stretchesOf({ printed }: Process): Stretch[] {
  return printed.stdout.split("\n").slice(0, -1).map((line) => JSON.parse(line));
}
