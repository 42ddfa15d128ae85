import { libc } from "../ffi/libc.ts";
import { CONSTANTS as C, STRUCTS } from "../ffi/libc_abi.ts";
import { Struct } from "../ffi/native.ts";

const ACTION = STRUCTS["struct sigaction"];
/** A pointer, so not among the constants that a compiler can check. */
const SIG_IGN = 1;

let isIgnored = false;

/**
 * Keeps SIGHUP ignored if `nohup` has asked for that, in our children too. Deno undoes it once any
 * signal is listened for, so this has to come first.
 */
export function heedNohup(): void {
  if (Deno.build.os === "windows") return;
  const inherited = new Struct(ACTION);
  libc?.sigaction(C.SIGHUP, null, inherited.bytes);
  // Where the system cannot be asked, the sign of `nohup` is that it leaves no terminal on stdout.
  isIgnored = libc ? inherited.int32(ACTION.sa_handler) === SIG_IGN : !Deno.stdout.isTerminal();
  if (!isIgnored) return;
  Deno.addSignalListener("SIGHUP", () => {});
  libc?.sigaction(C.SIGHUP, inherited.bytes, null);
}

export function isHangupIgnored(): boolean {
  return isIgnored;
}
