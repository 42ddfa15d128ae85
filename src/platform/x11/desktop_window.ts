import type { Rect } from "../sdl/video.ts";
import { CONSTANTS as C } from "./abi.ts";
import { CONSTANTS as EXTENSIONS, XEXT } from "./extensions_abi.ts";
import { openLibrary } from "../ffi/native.ts";
import { xlib } from "./library.ts";
import type { XServer } from "./server.ts";

const xext = openLibrary(["libXext.so.6"], XEXT);

const EVERY_WORKSPACE = 0xffffffff;
const STATES = ["BELOW", "STICKY", "SKIP_TASKBAR", "SKIP_PAGER"];
/**
 * The lengths of WM_HINTS and WM_NORMAL_HINTS. Each starts with flags for the fields that are set.
 */
const HINTS_LENGTH = 9, SIZE_HINTS_LENGTH = 18;

/** Makes a window that lies behind all others and never has the focus or a click, and returns its id. */
export function createDesktopWindow(
  server: XServer,
  place: Rect,
  name: string,
  title: string,
): number {
  const { display, root } = server;
  const { x, y, width, height } = place;
  const window = xlib!.XCreateSimpleWindow(display, BigInt(root), x, y, width, height, 0, 0n, 0n);
  const xid = Number(window);
  const padded = (length: number, ...values: number[]): number[] =>
    Array.from({ length }, (_, i) => values[i] ?? 0);
  server.setClass(xid, name);
  server.setProperty(xid, "_NET_WM_NAME", "UTF8_STRING", title);
  server.setProperty(xid, "_NET_WM_PID", "CARDINAL", [Deno.pid]);
  server.setProperty(xid, "_NET_WM_DESKTOP", "CARDINAL", [EVERY_WORKSPACE]);
  server.setProperty(xid, "_NET_WM_WINDOW_TYPE", "ATOM", [
    server.atom("_NET_WM_WINDOW_TYPE_DESKTOP"),
  ]);
  server.setProperty(
    xid,
    "_NET_WM_STATE",
    "ATOM",
    STATES.map((s) => server.atom(`_NET_WM_STATE_${s}`)),
  );
  server.setProperty(xid, "WM_HINTS", "WM_HINTS", padded(HINTS_LENGTH, C.InputHint, C.False));
  const placed = padded(SIZE_HINTS_LENGTH, C.USPosition | C.USSize, x, y, width, height);
  server.setProperty(xid, "WM_NORMAL_HINTS", "WM_SIZE_HINTS", placed);
  letClicksThrough(server, xid);
  // A window manager would put the window above the desktop's own window and below all others.
  if (!server.inspect(root)?.isManaging) xlib!.XLowerWindow(display, window);
  xlib!.XMapWindow(display, window);
  xlib!.XSync(display, C.False);
  return xid;
}

/** Gives a window an empty input shape. Openbox honours that only once it manages the window. */
export function letClicksThrough({ display }: XServer, xid: number): void {
  const { ShapeInput, ShapeSet, Unsorted } = EXTENSIONS;
  const window = BigInt(xid);
  xext?.XShapeCombineRectangles(display, window, ShapeInput, 0, 0, null, 0, ShapeSet, Unsorted);
  xlib!.XSync(display, C.False);
}

/** Whether some program, such as a file manager, draws the desktop in a window. */
export function hasDesktopWindow(server: XServer): boolean {
  const desktop = server.atom("_NET_WM_WINDOW_TYPE_DESKTOP");
  return server.property(server.root, "_NET_CLIENT_LIST").some((window) =>
    server.property(window, "_NET_WM_WINDOW_TYPE").includes(desktop)
  );
}

export function destroyWindow({ display }: XServer, xid: number): void {
  xlib!.XDestroyWindow(display, BigInt(xid));
  xlib!.XSync(display, C.False);
}
