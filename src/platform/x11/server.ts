import { warn } from "../process/messages.ts";
import { bytesAt, cString, Struct } from "../ffi/native.ts";
import { CONSTANTS as C, STRUCTS } from "./abi.ts";
import { xlib } from "./library.ts";

const USUAL_DPI = 96;
const MAX_DENSITY = 4;
const MAX_PROPERTY = 4096n;
const { XWindowAttributes: WINDOW, XVisualInfo: VISUAL } = STRUCTS;

type Xlib = NonNullable<typeof xlib>;

export interface Visual {
  readonly id: number;
  readonly visualClass: number;
  readonly depth: number;
}

export interface WindowState {
  /** The position, relative to the parent window. */
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly depth: number;
  readonly visualId: number;
  readonly colormap: bigint;
  readonly isDrawable: boolean;
  readonly isViewable: boolean;
  /** Whether a window manager manages this window's children. */
  readonly isManaging: boolean;
}

/** Our own connection to the X server, for what SDL has no call for. */
export class XServer {
  readonly root: number;
  readonly screen: number;
  readonly #xlib: Xlib;
  readonly #attributes = new Struct(WINDOW);
  readonly #event = new Struct(STRUCTS.XEvent);

  #isLossFailure = false;

  /** Connects to `$DISPLAY`. Null if there is no such server, or no Xlib. */
  static connect(): XServer | null {
    // SDL will ask for threads, and older Xlibs need that to be the very first call.
    xlib?.XInitThreads();
    const display = xlib?.XOpenDisplay(null);
    return xlib && display ? new XServer(xlib, display) : null;
  }

  private constructor(xlib: Xlib, readonly display: Deno.PointerObject) {
    this.#xlib = xlib;
    this.screen = xlib.XDefaultScreen(display);
    this.root = Number(xlib.XDefaultRootWindow(display));

    // Both handlers are process-wide, so they cover SDL's connection too. A host may destroy its
    // window at any moment. Requests then fail harmlessly, until `inspect` finds that the window is
    // gone.
    const parameters = ["pointer", "pointer"] as const;
    xlib.XSetErrorHandler(new Deno.UnsafeCallback({ parameters, result: "i32" }, () => 0).pointer);
    // Xlib does not allow an I/O error handler to return.
    const leave = (): never => {
      if (this.#isLossFailure) warn("the display has gone");
      return Deno.exit(Number(this.#isLossFailure));
    };
    xlib.XSetIOErrorHandler(
      new Deno.UnsafeCallback({ parameters: ["pointer"], result: "i32" }, leave).pointer,
    );
  }

  /**
   * Makes losing the X server exit with 1 and not 0, so that a service manager restarts the run.
   */
  failOnLoss(): void {
    this.#isLossFailure = true;
  }

  /** The root window's `RESOURCE_MANAGER`. */
  async resources(): Promise<string> {
    const text = this.#resourcesAsUtf8();
    // Most desktops have resources and nearly all are ASCII, so the decoder is rarely worth loading.
    if (!/\P{ASCII}/u.test(text)) return text;
    const { decodeText } = await import("../../text/decode.ts");
    return decodeText(bytesAt(this.#xlib.XResourceManagerString(this.display)));
  }

  #resourcesAsUtf8(): string {
    return new TextDecoder().decode(bytesAt(this.#xlib.XResourceManagerString(this.display)));
  }

  /** How much larger than usual the desktop draws things, going by `Xft.dpi`. */
  density(): number {
    const dpi = Number(this.#resourcesAsUtf8().match(/^Xft\.dpi:\s*([\d.]+)/m)?.[1]);
    return dpi > USUAL_DPI ? Math.min(dpi / USUAL_DPI, MAX_DENSITY) : 1;
  }

  /** Null if there is no such window. */
  inspect(xid: number): WindowState | null {
    const found = this.#attributes;
    if (!this.#xlib.XGetWindowAttributes(this.display, BigInt(xid), found.bytes)) return null;
    const visual = found.pointer(WINDOW.visual);
    return {
      x: found.int32(WINDOW.x),
      y: found.int32(WINDOW.y),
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

  /** Subscribes to changes of a window, of its ancestors, and of every top-level window. */
  watch(xid: number): void {
    for (const window of this.ancestry(xid)) {
      const mask = C.StructureNotifyMask | (window === this.root ? C.SubstructureNotifyMask : 0);
      this.#xlib.XSelectInput(this.display, BigInt(window), BigInt(mask));
    }
  }

  /** A window, its parent, and so on to the root. */
  ancestry(xid: number): number[] {
    return xid === 0 ? [] : [xid, ...this.ancestry(this.family(xid).parent)];
  }

  /** Discards the waiting events, and says whether there were any. This needs no round trip. */
  takeNews(): boolean {
    let any = false;
    for (; this.#xlib.XPending(this.display) > 0; any = true) {
      this.#xlib.XNextEvent(this.display, this.#event.bytes);
    }
    return any;
  }

  /** The parent is 0 for the root, and for a window that does not exist. */
  family(xid: number): { parent: number; children: number[] } {
    const [root, parent, list] = [0, 1, 2].map(() => new BigUint64Array(1));
    const count = new Uint32Array(1);
    this.#xlib.XQueryTree(this.display, BigInt(xid), root, parent, list, count);
    return { parent: Number(parent[0]), children: this.#takeIds(list[0], count[0]) };
  }

  atom(name: string): number {
    return Number(this.#xlib.XInternAtom(this.display, cString(name), C.False));
  }

  /** A property that holds ids, atoms or numbers. Empty if it is missing, or holds text. */
  property(xid: number, name: string): number[] {
    const [unused, format, count, list] = [0, 1, 2, 3].map(() => new BigUint64Array(1));
    const query = [BigInt(xid), BigInt(this.atom(name)), 0n, MAX_PROPERTY, C.False] as const;
    const answer = [unused, format, count, unused, list] as const;
    this.#xlib.XGetWindowProperty(this.display, ...query, BigInt(C.AnyPropertyType), ...answer);
    return this.#takeIds(list[0], format[0] === 32n ? Number(count[0]) : 0);
  }

  setProperty(xid: number, name: string, type: string, value: string | number[]): void {
    const isText = typeof value === "string";
    // Xlib takes each 32-bit item as a `long`.
    const data = isText ? new TextEncoder().encode(value) : BigInt64Array.from(value, BigInt);
    const subject = [BigInt(xid), BigInt(this.atom(name)), BigInt(this.atom(type))] as const;
    const format = isText ? 8 : 32;
    this.#xlib.XChangeProperty(
      this.display,
      ...subject,
      format,
      C.PropModeReplace,
      data,
      data.length,
    );
    this.#sync(this.display);
  }

  /**
   * Sets WM_CLASS directly, because each version of SDL takes the class from a different setting.
   */
  setClass(xid: number, name: string): void {
    this.setProperty(xid, "WM_CLASS", "STRING", `${name}\0${name}\0`);
  }

  focus(xid: number): void {
    this.#xlib.XSetInputFocus(this.display, BigInt(xid), C.RevertToParent, BigInt(C.CurrentTime));
    this.#sync(this.display);
  }

  /** Whether a compositing manager is running. Xwayland's window managers count as such. */
  get isComposited(): boolean {
    const selection = BigInt(this.atom(`_NET_WM_CM_S${this.screen}`));
    return this.#xlib.XGetSelectionOwner(this.display, selection) !== 0n;
  }

  /** The visuals of the default screen. */
  visuals(): Visual[] {
    const xlib = this.#xlib;
    const count = new Int32Array(1);
    const template = new Uint8Array(VISUAL.sizeof);
    const list = xlib.XGetVisualInfo(this.display, BigInt(C.VisualNoMask), template, count);
    if (list === null) return [];
    const view = new Deno.UnsafePointerView(list);
    const visuals = Array.from({ length: count[0] }, (_, i) => i * VISUAL.sizeof)
      .filter((at) => view.getInt32(at + VISUAL.screen) === this.screen)
      .map((at) => ({
        id: view.getUint32(at + VISUAL.visualid),
        visualClass: view.getInt32(at + VISUAL.c_class),
        depth: view.getInt32(at + VISUAL.depth),
      }));
    xlib.XFree(list);
    return visuals;
  }

  setColormap(xid: number, colormap: bigint): void {
    this.#xlib.XSetWindowColormap(this.display, BigInt(xid), colormap);
    this.#sync(this.display);
  }

  installColormap(colormap: bigint): void {
    this.#xlib.XInstallColormap(this.display, colormap);
    this.#sync(this.display);
  }

  /**
   * Sends an adopted window's resize and expose events to SDL, which selects them only on windows
   * that it created.
   */
  forwardEvents(xid: number, connection: Deno.PointerValue): void {
    this.#xlib.XSelectInput(
      connection,
      BigInt(xid),
      BigInt(C.StructureNotifyMask | C.ExposureMask),
    );
    this.#sync(connection);
  }

  /** Waits until the server has handled every request sent over a connection. */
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
