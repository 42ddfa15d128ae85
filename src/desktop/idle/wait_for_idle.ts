// The waiter behind --idle. Times are in milliseconds.
import { reasonOf, warn } from "../../platform/process/messages.ts";
import { ownCommand } from "../../platform/process/own_command.ts";
import { Signals } from "../../platform/process/signals.ts";
import type { XServer } from "../../platform/x11/server.ts";
import { findIdleSource, type IdleSource } from "./idle_sources.ts";

/** While a program inhibits the saver, the waiter checks again at least this often. */
const INHIBITED_PERIOD = 60_000;
/** How often the waiter checks for input while the saver runs. */
const INPUT_PERIOD = 500;

/**
 * Shows the saver whenever the user has been idle for long enough, until a signal stops it. The
 * saver is a separate process, so the waiter holds no window and survives the saver's crash.
 */
export async function waitForIdle(
  seconds: number,
  args: readonly string[],
  server: XServer | null,
): Promise<void> {
  // Once an upgrade has replaced the running executable, the system can no longer give its path.
  const command = [...ownCommand(), ...args, "--idle=0"];
  const limit = 1000 * seconds;
  const signals = new Signals();
  const source = await findIdleSource(limit, server);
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
      const failure = await runSaver(command, source, signals);
      if (failure && !signals.stop) warn(`the saver ${failure}; waiting again`);
      notBefore = performance.now() + limit;
    }
  }
}

/** Returns what went wrong, or null. */
async function runSaver(
  [program, ...args]: readonly string[],
  source: IdleSource,
  signals: Signals,
): Promise<string | null> {
  const hadInput = source.watchInput();
  const userIsBack = new AbortController();
  let saver: Deno.ChildProcess;
  try {
    const signal = AbortSignal.any([signals.signal, userIsBack.signal]);
    saver = new Deno.Command(program, { args, stdin: "null", signal }).spawn();
  } catch (error) {
    // The executable may be missing for a moment during an upgrade.
    return `could not be started (${reasonOf(error)})`;
  }

  const hasEnded = (): Promise<unknown> =>
    Promise.race([saver.status, signals.sleep(INPUT_PERIOD)]);
  // The saver normally ends itself, but it hears no key if the desktop has denied it the focus.
  while (!await hasEnded() && !signals.stop) {
    if (!await hadInput()) continue;
    // A saver that does have the focus needs a moment to notice a held key.
    if (!await hasEnded()) userIsBack.abort();
    break;
  }
  const { success, code, signal } = await saver.status;
  return success || userIsBack.signal.aborted ? null : `ended with ${signal ?? `code ${code}`}`;
}
