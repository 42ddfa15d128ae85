import { type Activity, activityOf } from "../support/activity.ts";
import { ATTRACTION, type Process, sleep } from "../support/process.ts";
import { Xvfb } from "../support/xvfb.ts";

export const ORIGINAL = ["/usr/libexec/xscreensaver/attraction"];
const WARM_UP = 5;

/** Measures one row of the table. */
export type Row = () => Promise<{
  ours: string;
  against?: string;
  ratio?: number;
}>;

export interface Cost {
  /** In percent of a core: the program with its display server, and the server's part. */
  readonly cpu: number;
  readonly serverCpu: number;
  /** Resident megabytes at the end, and how many of them came after the warm-up. */
  readonly memory: number;
  readonly growth: number;
}

/** A program that fills an X server of its own. */
export class Run implements AsyncDisposable {
  static async start(
    flags: string,
    command = ATTRACTION,
    env = {},
    size = "1920x1080",
  ): Promise<Run> {
    const x = await Xvfb.start(`${size}x24 -s 0`);
    return new Run(x, x.spawn([...command, "--geometry", size, ...flags.split(" ")], env));
  }

  private constructor(readonly x: Xvfb, readonly program: Process) {}

  async [Symbol.asyncDispose](): Promise<void> {
    await this.program[Symbol.asyncDispose]();
    await this.x[Symbol.asyncDispose]();
  }
}

/** Watches a program and its display server for some seconds, after a warm-up. */
export async function costOf(
  program: Process,
  server: Process,
  seconds: number,
  warmUp = WARM_UP,
): Promise<Cost> {
  const sampleAfter = async (delay: number): Promise<Activity[]> => {
    await sleep(1000 * delay);
    if (!program.isRunning) throw new Error(program.printed.stderr);
    return [program.pid, server.pid].map(activityOf);
  };
  const warm = await sampleAfter(warmUp);
  const end = await sampleAfter(seconds);
  const [own, serverCpu] = [0, 1].map((i) =>
    100 * (end[i].cpuSeconds - warm[i].cpuSeconds) / seconds
  );
  const memory = end[0].residentMegabytes;
  return { cpu: own + serverCpu, serverCpu, memory, growth: memory - warm[0].residentMegabytes };
}

export async function costOfRun(
  flags: string,
  seconds: number,
  command = ATTRACTION,
  warmUp = WARM_UP,
): Promise<Cost> {
  await using run = await Run.start(flags, command);
  return await costOf(run.program, run.x.server, seconds, warmUp);
}

/** Our steps and frames a second, over a whole run. */
export async function ratesOf(flags: string, seconds: number): Promise<number[]> {
  await using run = await Run.start(`${flags} --duration ${seconds} --stats`);
  const stats: Record<string, number> = JSON.parse((await run.program.outcome).stdout);
  return [stats.steps / stats.seconds, stats.frames / stats.seconds];
}

export async function milliseconds(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export function percent(value: number): string {
  return `${value.toFixed(value < 5 ? 2 : value < 20 ? 1 : 0)}%`;
}
