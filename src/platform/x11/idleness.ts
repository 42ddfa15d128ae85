import { openLibrary, stringAt, Struct } from "../ffi/native.ts";
import { STRUCTS, XRES, XSS } from "./extensions_abi.ts";
import { xlib } from "./library.ts";
import type { XServer } from "./server.ts";

const { XScreenSaverInfo: INFO, XResClient: CLIENT, XResType: TYPE } = STRUCTS;

const xss = openLibrary(["libXss.so.1"], XSS), xres = openLibrary(["libXRes.so.1"], XRES);
const unused = new Int32Array(1);

/** The milliseconds since the last input, or null if the server cannot say. */
export function idleTimeOn({ display, root }: XServer): number | null {
  if (!xss?.XScreenSaverQueryExtension(display, unused, unused)) return null;
  const info = new Struct(INFO);
  xss.XScreenSaverQueryInfo(display, BigInt(root), info.bytes);
  return Number(info.uint64(INFO.idle));
}

export function pointerPlaceOn({ display, root }: XServer): [x: number, y: number] {
  const window = new BigUint64Array(1);
  const x = new Int32Array(1);
  const y = new Int32Array(1);
  xlib!.XQueryPointer(display, BigInt(root), window, window, x, y, unused, unused, unused);
  return [x[0], y[0]];
}

/**
 * Whether a program, such as a video player, has suspended X's screensaver. X has no query for
 * that, but such a program owns a server resource of the type `SaverSuspend`.
 */
export function isSaverSuspended({ display }: XServer): boolean {
  if (!xres?.XResQueryExtension(display, unused, unused)) return false;
  const clients = firstFields(
    CLIENT.sizeof,
    (...answer) => xres.XResQueryClients(display, ...answer),
  );
  const types = clients.flatMap((client) =>
    firstFields(
      TYPE.sizeof,
      (...answer) => xres.XResQueryClientResources(display, client, ...answer),
    )
  );
  return [...new Set(types)].some((atom) => {
    const name = xlib!.XGetAtomName(display, atom);
    const isSuspension = stringAt(name) === "SaverSuspend";
    xlib!.XFree(name);
    return isSuspension;
  });
}

/**
 * Calls an Xlib query that allocates a list of structs, and returns the id at the start of each.
 */
function firstFields(
  size: number,
  ask: (count: Int32Array<ArrayBuffer>, list: BigUint64Array<ArrayBuffer>) => number,
): bigint[] {
  const count = new Int32Array(1);
  const address = new BigUint64Array(1);
  const list = ask(count, address) ? Deno.UnsafePointer.create(address[0]) : null;
  if (!list) return [];
  const view = new Deno.UnsafePointerView(list);
  const ids = Array.from({ length: count[0] }, (_, i) => view.getBigUint64(size * i));
  xlib!.XFree(list);
  return ids;
}
