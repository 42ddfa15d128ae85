import { warn } from "../../platform/process/messages.ts";
import { ownCommand } from "../../platform/process/own_command.ts";
import { Signals } from "../../platform/process/signals.ts";
import type { XServer } from "../../platform/x11/server.ts";
import { findIdleSource } from "./idle_sources.ts";

/** While something keeps the saver away, it is asked after at least this often, in milliseconds. */
const INHIBITED_PERIOD = 60_000;

/**
 * Shows the saver whenever the user has been idle for long enough, until it is told to stop. The
 * saver is a process of its own, so that this one holds no window, and outlives a crash.
 */
export async function waitForIdle(
  seconds: number,
  args: readonly string[],
  server: XServer | null,
): Promise<void> {
  const limit = 1000 * seconds,
    signals = new Signals(),
    source = await findIdleSource(limit, server);
  // After a video, or a saver that has ended by itself, the whole time is waited again.
  let notBefore = 0;
  while (!signals.stop) {
    const wait = await source.timeToGo();
    if (wait > 0) await signals.sleep(wait);
    else if (await source.isInhibited()) {
      notBefore = performance.now() + limit;
      await signals.sleep(Math.min(limit, INHIBITED_PERIOD));
    } else if (performance.now() < notBefore) await signals.sleep(notBefore - performance.now());
    else {
      await show(args, signals);
      notBefore = performance.now() + limit;
    }
  }
}

async function show(args: readonly string[], signals: Signals): Promise<void> {
  const [program, ...own] = ownCommand();
  const saver = new Deno.Command(program, {
    args: [...own, ...args, "--idle=0"],
    stdin: "null",
    signal: signals.signal,
  }).spawn();
  const { success, code, signal } = await saver.status;
  if (!success && !signals.stop) {
    warn(`the saver ended with ${signal ?? `code ${code}`}; waiting again`);
  }
}
