import { openLibrary, Struct } from "../ffi/native.ts";
import { CONSTANTS as C, STRUCTS, XEXT, XSS } from "./extensions_abi.ts";
import type { WindowState, XServer } from "./server.ts";

const { XScreenSaverInfo: INFO } = STRUCTS;
const FULL_OPACITY = 0xffffffff;

const xext = openLibrary(["libXext.so.6"], XEXT);
const xss = openLibrary(["libXss.so.1"], XSS);
const unused = new Int32Array(1);

/**
 * Whether the screen is on, has a screensaver running, or is dark. This also subscribes to an event
 * for when the screen leaves `on`. No event reports a monitor that powers off under a running
 * screensaver, so the caller has to poll while the state is `saving`.
 */
export function screenState({ display, root }: XServer): "on" | "saving" | "dark" {
  if (!xss?.XScreenSaverQueryExtension(display, unused, unused)) return "on";
  xss.XScreenSaverSelectInput(display, BigInt(root), BigInt(C.ScreenSaverNotifyMask));
  const info = new Struct(INFO);
  xss.XScreenSaverQueryInfo(display, BigInt(root), info.bytes);
  // Powering a monitor down also starts X's screensaver, so with no saver the monitor is on.
  if (info.int32(INFO.state) !== C.ScreenSaverOn) return "on";
  if (info.int32(INFO.kind) !== C.ScreenSaverExternal) return "dark";
  const level = new Uint16Array(1);
  if (xext?.DPMSQueryExtension(display, unused, unused)) xext.DPMSInfo(display, level, unused);
  return level[0] === C.DPMSModeOn ? "saving" : "dark";
}

/**
 * Whether a single opaque window hides all of a window. The stacking order is compared, because
 * under a compositor the server sends no visibility events.
 */
export function isCovered(server: XServer, xid: number): boolean {
  const line = server.ancestry(xid);
  const { children } = server.family(server.root);
  const outer = line.at(-2) ?? server.root;
  const index = children.indexOf(outer);
  const ours = server.inspect(outer);
  // A locker's window may be inside the compositor's overlay window, which is above all others and
  // is not listed among the root's children.
  if (!ours || (index < 0 && outer !== server.root)) return false;
  return children.slice(index + 1).some((id) => {
    const theirs = server.inspect(id);
    return theirs?.isViewable && contains(theirs, ours) && isOpaque(server, id, theirs);
  });
}

function contains(outer: WindowState, inner: WindowState): boolean {
  return outer.x <= inner.x && outer.x + outer.width >= inner.x + inner.width &&
    outer.y <= inner.y && outer.y + outer.height >= inner.y + inner.height;
}

function isOpaque(server: XServer, xid: number, { isDrawable, depth }: WindowState): boolean {
  const [opacity = FULL_OPACITY] = server.property(xid, "_NET_WM_WINDOW_OPACITY");
  const isShaped = new Int32Array(1);
  const box = [unused, unused, unused, unused] as const;
  xext?.XShapeQueryExtents(server.display, BigInt(xid), isShaped, ...box, unused, ...box);
  return isDrawable && depth !== 32 && opacity === FULL_OPACITY && !isShaped[0];
}
