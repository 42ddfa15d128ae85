import { bytesAt, cString, Struct } from "../system/native.ts";
import { decodeText } from "../../text.ts";
import { CONSTANTS as C, STRUCTS } from "./abi.ts";
import { xlib } from "./library.ts";

const USUAL_DPI = 96;
const MAX_DENSITY = 4;
const { XWindowAttributes: WINDOW, XVisualInfo: VISUAL } = STRUCTS;

type Xlib = NonNullable<typeof xlib>;

export interface Visual {
  readonly id: number;
  readonly visualClass: number;
  readonly depth: number;
}

export interface WindowState {
  readonly width: number;
  readonly height: number;
  readonly depth: number;
  readonly visualId: number;
  readonly colormap: bigint;
  readonly isDrawable: boolean;
  readonly isViewable: boolean;
  /** Whether a window manager is in charge of its children. */
  readonly isManaging: boolean;
}

/** Our own connection to the X server, for what SDL has no call for. */
export class XServer {
  readonly root: number;
  readonly #xlib: Xlib;
  readonly #display: Deno.PointerObject;
  readonly #attributes = new Struct(WINDOW);
  readonly #event = new Struct(STRUCTS.XEvent);

  /** Connects to `$DISPLAY`. Null if there is no such server, or no Xlib. */
  static connect(): XServer | null {
    // SDL will ask for threads, and older Xlibs need that to be the very first call.
    xlib?.XInitThreads();
    const display = xlib?.XOpenDisplay(null);
    return xlib && display ? new XServer(xlib, display) : null;
  }

  private constructor(xlib: Xlib, display: Deno.PointerObject) {
    this.#xlib = xlib;
    this.#display = display;
    this.root = Number(xlib.XDefaultRootWindow(display));

    // Both handlers are the whole process's, so they cover SDL's connection too. A host may destroy
    // its window at any moment; requests then fail harmlessly until `inspect` finds it gone.
    const parameters = ["pointer", "pointer"] as const;
    xlib.XSetErrorHandler(new Deno.UnsafeCallback({ parameters, result: "i32" }, () => 0).pointer);
    // Xlib does not let this one return.
    const leave = (): never => Deno.exit(0);
    xlib.XSetIOErrorHandler(
      new Deno.UnsafeCallback({ parameters: ["pointer"], result: "i32" }, leave).pointer,
    );
  }

  /** The root window's `RESOURCE_MANAGER`. */
  resources(): string {
    return decodeText(bytesAt(this.#xlib.XResourceManagerString(this.#display)));
  }

  /** How much larger than usual the desktop draws things, going by `Xft.dpi`. */
  density(): number {
    const dpi = Number(this.resources().match(/^Xft\.dpi:\s*([\d.]+)/m)?.[1]);
    return dpi > USUAL_DPI ? Math.min(dpi / USUAL_DPI, MAX_DENSITY) : 1;
  }

  /** Null if there is no such window. */
  inspect(xid: number): WindowState | null {
    const found = this.#attributes;
    if (!this.#xlib.XGetWindowAttributes(this.#display, BigInt(xid), found.bytes)) return null;
    const visual = found.pointer(WINDOW.visual);
    return {
      width: found.int32(WINDOW.width),
      height: found.int32(WINDOW.height),
      depth: found.int32(WINDOW.depth),
      visualId: visual ? Number(this.#xlib.XVisualIDFromVisual(visual)) : 0,
      colormap: found.uint64(WINDOW.colormap),
      isDrawable: found.int32(WINDOW.c_class) !== C.InputOnly,
      isViewable: found.int32(WINDOW.map_state) === C.IsViewable,
      isManaging: (found.int32(WINDOW.all_event_masks) & C.SubstructureRedirectMask) !== 0,
    };
  }

  /** Makes it news when a window, or one that it is inside, is changed, hidden or destroyed. */
  watch(xid: number): void {
    for (let window = xid; window !== 0; window = this.family(window).parent) {
      this.#xlib.XSelectInput(this.#display, BigInt(window), BigInt(C.StructureNotifyMask));
    }
  }

  /** Whether there has been news since the last call. Asking needs no answer from the server. */
  takeNews(): boolean {
    let any = false;
    for (; this.#xlib.XPending(this.#display) > 0; any = true) {
      this.#xlib.XNextEvent(this.#display, this.#event.bytes);
    }
    return any;
  }

  /** The parent is 0 for the root, and for a window that does not exist. */
  family(xid: number): { parent: number; children: number[] } {
    const [root, parent, list] = [0, 1, 2].map(() => new BigUint64Array(1));
    const count = new Uint32Array(1);
    this.#xlib.XQueryTree(this.#display, BigInt(xid), root, parent, list, count);
    return { parent: Number(parent[0]), children: this.#takeIds(list[0], count[0]) };
  }

  /** The window that a property of another window names. */
  windowProperty(xid: number, name: string): number | undefined {
    const atom = this.#xlib.XInternAtom(this.#display, cString(name), 1);
    if (atom === 0n) return undefined;
    const [unused, count, list] = [0, 1, 2].map(() => new BigUint64Array(1));
    const query = [BigInt(xid), atom, 0n, 1n, 0, BigInt(C.XA_WINDOW)] as const;
    const answer = [unused, unused, count, unused, list] as const;
    const status = this.#xlib.XGetWindowProperty(this.#display, ...query, ...answer);
    return status === C.Success ? this.#takeIds(list[0], Number(count[0]))[0] : undefined;
  }

  /** The visuals of the default screen. */
  visuals(): Visual[] {
    const xlib = this.#xlib;
    const count = new Int32Array(1), template = new Uint8Array(VISUAL.sizeof);
    const list = xlib.XGetVisualInfo(this.#display, BigInt(C.VisualNoMask), template, count);
    if (list === null) return [];
    const view = new Deno.UnsafePointerView(list);
    const visuals = Array.from({ length: count[0] }, (_, i) => i * VISUAL.sizeof)
      .filter((at) => view.getInt32(at + VISUAL.screen) === xlib.XDefaultScreen(this.#display))
      .map((at) => ({
        id: view.getUint32(at + VISUAL.visualid),
        visualClass: view.getInt32(at + VISUAL.c_class),
        depth: view.getInt32(at + VISUAL.depth),
      }));
    xlib.XFree(list);
    return visuals;
  }

  setColormap(xid: number, colormap: bigint): void {
    this.#xlib.XSetWindowColormap(this.#display, BigInt(xid), colormap);
    this.#sync(this.#display);
  }

  installColormap(colormap: bigint): void {
    this.#xlib.XInstallColormap(this.#display, colormap);
    this.#sync(this.#display);
  }

  /** Has a window's resizes and exposures sent to SDL, which asks for them only on its own. */
  forwardEvents(xid: number, connection: Deno.PointerValue): void {
    this.#xlib.XSelectInput(
      connection,
      BigInt(xid),
      BigInt(C.StructureNotifyMask | C.ExposureMask),
    );
    this.#sync(connection);
  }

  /** Waits until the server has done all that was asked over a connection. */
  #sync(connection: Deno.PointerValue): void {
    this.#xlib.XSync(connection, C.False);
  }

  /** Copies and frees a list of ids that Xlib allocated. */
  #takeIds(address: bigint, count: number): number[] {
    const list = Deno.UnsafePointer.create(address);
    if (list === null) return [];
    const view = new Deno.UnsafePointerView(list);
    const ids = Array.from({ length: count }, (_, i) => view.getUint32(8 * i));
    this.#xlib.XFree(list);
    return ids;
  }
}
