/** The longest that a signal waits to be noticed, in milliseconds. */
const PATIENCE = 200;

/** Whether the system has asked us to stop. Deno delivers signals only during a `listen`. */
export class Signals {
  stop = false;
  #heardAt = performance.now();

  constructor() {
    const names: Deno.Signal[] = Deno.build.os === "windows" ? ["SIGINT"] : ["SIGINT", "SIGTERM"];
    // `nohup` never leaves a terminal on stdout, so this does not undo it.
    if (Deno.build.os !== "windows" && Deno.stdout.isTerminal()) names.push("SIGHUP");
    for (const name of names) Deno.addSignalListener(name, () => this.stop = true);
  }

  get isOverdue(): boolean {
    return performance.now() - this.#heardAt >= PATIENCE;
  }

  /** Turns the event loop once. Not by `setTimeout`, which loads Node's timers: 30 ms and 6 MB. */
  async listen(): Promise<void> {
    const timer = AbortSignal.timeout(0);
    await new Promise((resolve) => timer.addEventListener("abort", resolve));
    this.#heardAt = performance.now();
  }
}
