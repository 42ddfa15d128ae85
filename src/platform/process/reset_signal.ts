import { libc } from "../ffi/libc.ts";
import { CONSTANTS as C, STRUCTS } from "../ffi/libc_abi.ts";
import { Struct } from "../ffi/native.ts";

const ACTION = STRUCTS["struct sigaction"];

/**
 * Takes SIGUSR1, xsecurelock's "reset", away from Deno, which would open a debugger port on a
 * locked screen. Returns a way to ask whether it has come since the last time. Linux only.
 *
 * JavaScript cannot run in a handler, so the handler is C's `sigignore`, which replaces itself.
 * One `sigaction` then finds out whether it has, and puts it back, with no gap to lose a signal in.
 */
export function watchResetSignal(): () => boolean {
  if (!libc) return () => false;
  // Deno installs its handler only the first time that a signal is listened for, so that is now.
  Deno.addSignalListener("SIGUSR1", () => {});
  const { sigaction, sigignore } = libc;
  const armed = new Struct(ACTION), found = new Struct(ACTION);
  armed.setPointer(ACTION.sa_handler, sigignore);
  armed.setInt32(ACTION.sa_flags, C.SA_RESTART);

  const hasCome = (): boolean => {
    sigaction(C.SIGUSR1, armed.bytes, found.bytes);
    return found.int32(ACTION.sa_handler) !== armed.int32(ACTION.sa_handler);
  };
  hasCome();
  return hasCome;
}
