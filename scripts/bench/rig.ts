import { type Activity, activityOf } from "../support/activity.ts";
import { output, type Process, ROOT, Scratch, sleep } from "../support/process.ts";
import type { Xvfb } from "../support/xvfb.ts";

const ORIGINAL = "/usr/libexec/xscreensaver/attraction";
/** The original's default, which both programs are given. */
const COMMON = "--threshold 200 --geometry 1920x1080";
const ROUNDS = Number(Deno.env.get("BENCH_ROUNDS") ?? 3);

/** What it measured, ours, what that is held against, their ratio, the target, and whether met. */
export type Row = [string, string, string, string, string, boolean | null];

export interface Steady {
  /** Of the program and the X server together, in percent of a core. */
  readonly cpu: number;
  /** Resident megabytes at the end, and how many of them came after the warm-up. */
  readonly memory: number;
  readonly growth: number;
  /** After the warm-up. */
  readonly writes: number;
}

/** An X server, and the means to run and measure both programs on it. */
export class Rig implements Disposable {
  readonly scratch = new Scratch();
  readonly #countFile = this.scratch.write("counts", new Uint8Array(8));
  readonly #counter = `${this.scratch.path}/count_arcs.so`;

  constructor(readonly x: Xvfb) {}

  async buildCounter(): Promise<void> {
    const source = `${ROOT}scripts/bench/count_arcs.c`;
    await output(["cc", "-O2", "-shared", "-fPIC", "-o", this.#counter, source]);
  }

  /** The environment in which the original's drawing is counted. */
  get counting(): Record<string, string> {
    return { LD_PRELOAD: this.#counter, COUNT_FILE: this.#countFile };
  }

  get arcs(): number {
    return Number(new BigUint64Array(Deno.readFileSync(this.#countFile).buffer)[0]);
  }

  original(flags: string, env?: Record<string, string>): Process {
    return this.x.spawn([ORIGINAL, ...`${COMMON} ${flags}`.split(" ")], env);
  }

  ours(flags: string, env?: Record<string, string>): Process {
    return this.x.launch(`${COMMON} ${flags}`, env);
  }

  /** Our steps and frames a second, over a whole run. */
  async rates(flags: string, seconds: number): Promise<{ steps: number; frames: number }> {
    const { stdout } = await this.ours(`${flags} --duration ${seconds} --stats`).outcome;
    const stats: { steps: number; frames: number; seconds: number } = JSON.parse(stdout);
    return { steps: stats.steps / stats.seconds, frames: stats.frames / stats.seconds };
  }

  /** Watches a program for some seconds after a warm-up, and ends it. */
  async steady(program: Process, warmUp: number, seconds: number): Promise<Steady> {
    await using _ = program;
    const sample = (): Activity[] => [program.pid, this.x.server.pid].map(activityOf);
    await sleep(1000 * warmUp);
    const [warm, serverBefore] = sample();
    await sleep(1000 * seconds);
    const [end, server] = sample();
    const spent = end.cpuSeconds - warm.cpuSeconds + server.cpuSeconds - serverBefore.cpuSeconds;
    return {
      cpu: 100 * spent / seconds,
      memory: end.residentMegabytes,
      growth: end.residentMegabytes - warm.residentMegabytes,
      writes: end.writes - warm.writes,
    };
  }

  [Symbol.dispose](): void {
    this.scratch[Symbol.dispose]();
  }
}

/** Takes some measurements `ROUNDS` times over, and returns the median of each. */
export async function medians(measure: (round: number) => Promise<number[]>): Promise<number[]> {
  const rounds: number[][] = [];
  for (let round = 1; round <= ROUNDS; round++) rounds.push(await measure(round));
  return rounds[0].map((_, i) => median(rounds.map((round) => round[i])));
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export async function milliseconds(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export function times(ratio: number): string {
  return `${ratio.toFixed(ratio < 5 ? 2 : 1)}×`;
}
