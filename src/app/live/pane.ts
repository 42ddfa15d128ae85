import type { Size } from "../../options/geometry.ts";
import type { Painter } from "../../raster/painter.ts";
import { monitors } from "../../sdl/video.ts";
import type { Placement, SdlWindow } from "../../sdl/window.ts";
import type { XServer } from "../../x11/server.ts";

/** A window as the desktop treats it: on show, hidden or gone; fullscreen or not. */
export class Pane {
  isFullscreen = false;
  isVisible = true;
  /** Pixels per unit of the desktop, for the latest painter. */
  pixelRatio = 1;
  readonly #server: XServer | null;
  readonly #xid: number | undefined;
  /** Where it goes on leaving fullscreen. Null for another program's window. */
  #windowed: Placement | null;

  constructor(readonly window: SdlWindow, server: XServer | null, windowed: Placement | null) {
    this.#server = server;
    this.#xid = this.window.x11?.xid;
    this.#windowed = windowed;
  }

  get isOurs(): boolean {
    return this.#windowed !== null;
  }

  newPainter(): Painter {
    const painter = this.window.output.newPainter();
    this.pixelRatio = painter.canvas.width / this.window.size.width;
    return painter;
  }

  /** Catches up after an event. */
  refresh(): void {
    if (this.isOurs) this.isVisible = !this.window.isMinimized;
    else this.check();
  }

  /** Asks the X server what SDL would not tell us. False if the window has been destroyed. */
  check(): boolean {
    if (!this.#server || !this.#xid) return true;
    // Each time, since it may have been moved into another window.
    this.#server.watch(this.#xid);
    const state = this.#server.inspect(this.#xid);
    if (!this.isOurs) this.isVisible = state?.isViewable ?? false;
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

  /** On a bare X server, a request for fullscreen goes to nobody. */
  #hasManager(): boolean {
    return !this.#xid || (this.#server?.inspect(this.#server.root)?.isManaging ?? true);
  }
}

function covers(size: Size, screen: Size): boolean {
  return size.width >= screen.width && size.height >= screen.height;
}
