// Taking the keyboard and the pointer from all other programs for a moment.
import { CONSTANTS as C } from "./abi.ts";
import { xlib } from "./library.ts";
import type { XServer } from "./server.ts";

const NOW = BigInt(C.CurrentTime);
const NONE = BigInt(C.None);
const KEYMAP_BYTES = 32;

/** Does nothing if another program, such as a locker, has the keyboard. */
export function grabKeyboard({ display, root }: XServer): void {
  xlib!.XGrabKeyboard(display, BigInt(root), C.False, C.GrabModeAsync, C.GrabModeAsync, NOW);
}

/** Does nothing while the window in which a button went down is still on the screen. */
export function grabPointer({ display, root }: XServer): void {
  const modes = [C.GrabModeAsync, C.GrabModeAsync] as const;
  xlib!.XGrabPointer(display, BigInt(root), C.False, 0, ...modes, NONE, NONE, NOW);
}

export function ungrab({ display }: XServer): void {
  xlib!.XUngrabKeyboard(display, NOW);
  xlib!.XUngrabPointer(display, NOW);
  xlib!.XSync(display, C.False);
}

/** The codes of the keys that are down. */
export function pressedKeycodes({ display }: XServer): number[] {
  const bits = new Uint8Array(KEYMAP_BYTES);
  xlib!.XQueryKeymap(display, bits);
  const codes = Array.from({ length: 8 * KEYMAP_BYTES }, (_, code) => code);
  return codes.filter((code) => bits[code >> 3] >> (code & 7) & 1);
}
