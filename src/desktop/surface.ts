import type { Size } from "../options/geometry.ts";
import { monitors } from "../platform/sdl/video.ts";
import type { Placement, SdlWindow } from "../platform/sdl/window.ts";
import type { XServer } from "../platform/x11/server.ts";
import type { Presenter } from "./present/presenter.ts";

/** A window as the desktop treats it: on show, hidden or gone; fullscreen or not. */
export class Surface {
  isFullscreen = false;
  isVisible = true;
  /** X11's idea of HiDPI. Other systems give a window more pixels than its size says. */
  readonly density: number;
  readonly #server: XServer | null;
  readonly #xid: number | undefined;
  /** Where it goes on leaving fullscreen. Null for another program's window. */
  #windowed: Placement | null;

  constructor(
    readonly window: SdlWindow,
    readonly presenter: Presenter,
    server: XServer | null,
    windowed: Placement | null,
  ) {
    this.density = server?.density() ?? 1;
    this.#server = server;
    this.#xid = this.window.x11?.xid;
    this.#windowed = windowed;
  }

  get takesKeys(): boolean {
    return this.#windowed !== null;
  }

  get size(): Size {
    return this.window.size;
  }

  /** Catches up after an event. */
  refresh(): void {
    if (this.#windowed) this.isVisible = !this.window.isMinimized;
    else this.check();
  }

  /** Asks the X server what SDL would not tell us. False if the window has been destroyed. */
  check(): boolean {
    if (!this.#server || !this.#xid) return true;
    // Each time, since it may have been moved into another window.
    this.#server.watch(this.#xid);
    const state = this.#server.inspect(this.#xid);
    if (!this.#windowed) this.isVisible = state?.isViewable ?? false;
    return state !== null;
  }

  /** Makes a window that was opened at the size of its monitor fullscreen. */
  startFullscreen(): void {
    this.isFullscreen = true;
    if (this.#hasManager()) this.window.setFullscreen(true);
  }

  toggleFullscreen(): void {
    const { window } = this;
    if (!this.#windowed) return;
    const { monitor } = window;
    const screen = monitors()[monitor];
    this.isFullscreen = !this.isFullscreen;
    if (this.isFullscreen) this.#windowed = { ...this.#windowed, ...window.size, monitor };
    if (this.#hasManager()) window.setFullscreen(this.isFullscreen);
    else if (this.isFullscreen) window.place({ ...screen, monitor });
    if (!this.isFullscreen && covers(window.size, screen)) window.place(this.#windowed);
  }

  close(): void {
    // SDL hides a window as it lets go of it, and a host's window is not ours to hide.
    if (!this.#windowed) return this.presenter.finish();
    this.presenter.close();
    this.window.close();
  }

  /** On a bare X server, a request for fullscreen goes to nobody. */
  #hasManager(): boolean {
    return !this.#xid || (this.#server?.inspect(this.#server.root)?.isManaging ?? true);
  }
}

function covers(size: Size, screen: Size): boolean {
  return size.width >= screen.width && size.height >= screen.height;
}
