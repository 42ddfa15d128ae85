import { libc } from "../ffi/libc.ts";
import { CONSTANTS as C, STRUCTS } from "../ffi/libc_abi.ts";
import { Struct } from "../ffi/native.ts";

const ACTION = STRUCTS["struct sigaction"];
/** SIG_IGN is a pointer in C, so it is not among the ABI constants that a test checks. */
const SIG_IGN = 1;

let isIgnored = false;

/**
 * Keeps SIGHUP ignored under `nohup`, for child processes too. Deno resets SIGHUP as soon as any
 * signal gets a listener, so call this first.
 */
export function heedNohup(): void {
  if (Deno.build.os === "windows") return;
  const inherited = new Struct(ACTION);
  libc?.sigaction(C.SIGHUP, null, inherited.bytes);
  // Without libc, guess: under `nohup`, stdout is never a terminal.
  isIgnored = libc ? inherited.int32(ACTION.sa_handler) === SIG_IGN : !Deno.stdout.isTerminal();
  if (!isIgnored) return;
  Deno.addSignalListener("SIGHUP", () => {});
  libc?.sigaction(C.SIGHUP, inherited.bytes, null);
}

export function isHangupIgnored(): boolean {
  return isIgnored;
}
