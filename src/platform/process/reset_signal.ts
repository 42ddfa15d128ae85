import { libc } from "../ffi/libc.ts";
import { CONSTANTS as C, STRUCTS } from "../ffi/libc_abi.ts";
import { Struct } from "../ffi/native.ts";

const ACTION = STRUCTS["struct sigaction"];

/**
 * Takes SIGUSR1, xsecurelock's "reset", away from Deno, which would open a debugger port on a
 * locked screen. Returns a function that says whether the signal has arrived since its last call.
 * Linux only.
 *
 * JavaScript cannot run in a signal handler, so the handler is C's `sigignore`, which replaces
 * itself with SIG_IGN when it runs. A single `sigaction` call then both detects the change and
 * reinstalls the handler, so no signal is lost in between.
 */
export function watchResetSignal(): () => boolean {
  if (!libc) return () => false;
  // Deno installs its handler when the signal gets its first listener. Trigger that now, so that
  // Deno cannot replace our handler later.
  Deno.addSignalListener("SIGUSR1", () => {});
  const { sigaction, sigignore } = libc;
  const armed = new Struct(ACTION);
  const found = new Struct(ACTION);
  armed.setPointer(ACTION.sa_handler, sigignore);
  armed.setInt32(ACTION.sa_flags, C.SA_RESTART);

  const hasCome = (): boolean => {
    sigaction(C.SIGUSR1, armed.bytes, found.bytes);
    return found.int32(ACTION.sa_handler) !== armed.int32(ACTION.sa_handler);
  };
  hasCome();
  return hasCome;
}
