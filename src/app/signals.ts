import { Stopwatch } from "./stopwatch.ts";

/** The longest that a signal waits to be noticed, in microseconds. */
const PATIENCE = 200_000;

export type SignalName = "SIGINT" | "SIGTERM" | "SIGHUP" | "SIGUSR1";
/** Whether its signal has come since it was last asked. */
export type Latch = () => boolean;

/** What the system has asked of us. Deno delivers signals only during a `sleep`. */
export class Signals {
  stop = false;
  /** xsecurelock's request for a fresh start. */
  reset = false;
  readonly #stopNames: SignalName[] = ["SIGINT"];
  readonly #sinceHeard = new Stopwatch();
  #stopLatches: Latch[] = [];
  #resetLatch: Latch | null = null;
  #mayWaitInDeno = true;

  constructor() {
    if (Deno.build.os !== "windows") {
      this.#stopNames.push("SIGTERM");
      // `nohup` never leaves a terminal on stdout, so this does not undo it.
      if (Deno.stdout.isTerminal()) this.#stopNames.push("SIGHUP");
    }
    for (const name of this.#stopNames) Deno.addSignalListener(name, () => this.stop = true);
  }

  /**
   * Hears signals through latches from now on, which needs no `sleep`. It also keeps Deno from
   * answering SIGUSR1 by opening a debugger port, which a locked screen must never do.
   */
  takeOver(latch: (name: SignalName) => Latch): void {
    // Deno installs a handler only the first time that a signal is listened for, so that is now.
    Deno.addSignalListener("SIGUSR1", () => this.reset = true);
    this.#resetLatch = latch("SIGUSR1");
    this.#stopLatches = this.#stopNames.map(latch);
  }

  /** Listens, if it is time to. False if that takes a `sleep`. */
  poll(): boolean {
    if (this.#sinceHeard.read() < PATIENCE) return true;
    if (this.#mayWaitInDeno) return false;
    this.#readLatches();
    return true;
  }

  async sleep(milliseconds = 0): Promise<void> {
    // Not `setTimeout`, whose first use loads Node's timers: 30 ms and 6 MB.
    const timer = AbortSignal.timeout(milliseconds);
    await new Promise((resolve) => timer.addEventListener("abort", resolve));
    this.#mayWaitInDeno = this.#resetLatch === null;
    this.#readLatches();
  }

  #readLatches(): void {
    if (this.#stopLatches.some(isTripped)) this.stop = true;
    if (this.#resetLatch?.()) this.reset = true;
    this.#sinceHeard.lap();
  }
}

function isTripped(latch: Latch): boolean {
  return latch();
}
