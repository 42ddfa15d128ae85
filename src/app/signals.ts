import { openLibrary } from "../io/native.ts";

const LINUX_SIGUSR1 = 10;
/** The longest that a signal waits to be noticed, in milliseconds. */
const PATIENCE = 300;

/** What the system has asked of us. Signals are delivered only during `sleep`. */
export class Signals {
  stop = false;
  /** xsecurelock's request for a fresh start. */
  reset = false;
  #heardAt = performance.now();
  #cancelAlarm = (): number => 0;

  constructor() {
    const stop = (): boolean => this.stop = true;
    Deno.addSignalListener("SIGINT", stop);
    if (Deno.build.os === "windows") return;
    Deno.addSignalListener("SIGTERM", stop);
    // `nohup` never leaves a terminal on stdout, so this does not undo it.
    if (Deno.stdout.isTerminal()) Deno.addSignalListener("SIGHUP", stop);
  }

  /**
   * Deno answers SIGUSR1 by opening a debugger port, which a locked screen must never do. So its
   * handler is replaced with C's `alarm`: safe to call from a signal, and leaving a trace to find.
   */
  listenForReset(): void {
    const libc = Deno.build.os === "linux" && openLibrary(["libc.so.6"], {
      signal: { parameters: ["i32", "pointer"], result: "pointer" },
      alarm: { parameters: ["u32"], result: "u32" },
      handler: { name: "alarm", type: "pointer" },
    });
    if (!libc) return;
    // Deno installs a handler only the first time that a signal is listened for, so that is now.
    Deno.addSignalListener("SIGUSR1", () => this.reset = true);
    Deno.addSignalListener("SIGALRM", () => this.reset = true);
    libc.signal(LINUX_SIGUSR1, libc.handler);
    this.#cancelAlarm = () => libc.alarm(0);
  }

  /** Whether it is time for a `sleep`. */
  get isOverdue(): boolean {
    return performance.now() - this.#heardAt > PATIENCE;
  }

  async sleep(milliseconds = 0): Promise<void> {
    // Not `setTimeout`, whose first use loads Node's timers: 30 ms and 6 MB.
    const timer = AbortSignal.timeout(Math.round(milliseconds));
    await new Promise((resolve) => timer.addEventListener("abort", resolve));
    if (this.#cancelAlarm() > 0) this.reset = true;
    this.#heardAt = performance.now();
  }
}
