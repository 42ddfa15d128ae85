/** The longest that a signal waits to be noticed, in milliseconds. */
const PATIENCE = 300;

/** What the system has asked of us. Signals are delivered only during `sleep`. */
export class Signals {
  stop = false;
  /** xsecurelock's request for a fresh start. */
  reset = false;
  #heardAt = performance.now();

  constructor() {
    const stop = (): boolean => this.stop = true;
    Deno.addSignalListener("SIGINT", stop);
    if (Deno.build.os === "windows") return;
    Deno.addSignalListener("SIGTERM", stop);
    Deno.addSignalListener("SIGUSR1", () => this.reset = true);
    // `nohup` never leaves a terminal on stdout, so this does not undo it.
    if (Deno.stdout.isTerminal()) Deno.addSignalListener("SIGHUP", stop);
  }

  /** Whether it is time for a `sleep`. */
  get isOverdue(): boolean {
    return performance.now() - this.#heardAt > PATIENCE;
  }

  async sleep(milliseconds = 0): Promise<void> {
    // Not `setTimeout`, whose first use loads Node's timers: 30 ms and 6 MB.
    const timer = AbortSignal.timeout(Math.round(milliseconds));
    await new Promise((resolve) => timer.addEventListener("abort", resolve));
    this.#heardAt = performance.now();
  }
}
