import { libc } from "../../io/libc.ts";
import { CONSTANTS as C, STRUCTS } from "../../io/libc_abi.ts";
import { Struct } from "../../io/native.ts";
import type { Latch, SignalName } from "../signals.ts";

const ACTION = STRUCTS["struct sigaction"];

/**
 * Takes a signal over from Deno, and returns a way to ask whether it has come. Linux only.
 *
 * JavaScript cannot run in a handler, so the handler is C's `sigignore`, which replaces itself.
 * One `sigaction` then finds out whether it has, and puts it back, with no gap to lose a signal in.
 */
export function latchSignal(name: SignalName): Latch {
  const { sigaction, sigignore } = libc!;
  const armed = new Struct(ACTION), found = new Struct(ACTION);
  armed.setPointer(ACTION.sa_handler, sigignore);
  armed.setInt32(ACTION.sa_flags, C.SA_RESTART);

  const latch = (): boolean => {
    sigaction(C[name], armed.bytes, found.bytes);
    return found.int32(ACTION.sa_handler) !== armed.int32(ACTION.sa_handler);
  };
  latch();
  return latch;
}
