import { isHangupIgnored } from "./hangup.ts";

/** The longest that a signal waits to be noticed, in milliseconds. */
const MAX_DELAY = 200;

/**
 * Watches for signals that ask us to stop. Deno delivers signals only while its event loop runs.
 */
export class Signals {
  readonly #stopping = new AbortController();
  readonly signal = this.#stopping.signal;
  #heardAt = performance.now();

  constructor() {
    const names: Deno.Signal[] = Deno.build.os === "windows" ? ["SIGINT"] : ["SIGINT", "SIGTERM"];
    if (Deno.build.os !== "windows") {
      if (!isHangupIgnored()) names.push("SIGHUP");
      // With SIGXFSZ handled, a write past the file size limit is an ordinary error, not a crash.
      Deno.addSignalListener("SIGXFSZ", () => {});
    }
    for (const name of names) Deno.addSignalListener(name, () => this.#stopping.abort());
  }

  get stop(): boolean {
    return this.signal.aborted;
  }

  get isOverdue(): boolean {
    return performance.now() - this.#heardAt >= MAX_DELAY;
  }

  /** Yields to the event loop once, so that pending signals are delivered. */
  async listen(): Promise<void> {
    await this.sleep(0);
    this.#heardAt = performance.now();
  }

  /**
   * Ends early on a signal. Avoids `setTimeout`, which loads Node's timers at a cost of 30 ms and 6
   * MB.
   */
  async sleep(milliseconds: number): Promise<void> {
    const { promise, resolve } = Promise.withResolvers<unknown>();
    const causes = [AbortSignal.timeout(Math.ceil(milliseconds)), this.signal];
    for (const cause of causes) cause.addEventListener("abort", resolve);
    await promise;
    for (const cause of causes) cause.removeEventListener("abort", resolve);
  }
}
