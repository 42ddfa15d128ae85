import type { Area, Size } from "../../image/area.ts";
import type { WindowListener } from "../../platform/sdl/events.ts";
import { monitors } from "../../platform/sdl/video.ts";
import type { Placement, SdlWindow } from "../../platform/sdl/window.ts";
import type { FrameCallbacks } from "../../platform/wayland/frame_callbacks.ts";
import { destroyWindow, letClicksThrough } from "../../platform/x11/desktop_window.ts";
import type { XServer } from "../../platform/x11/server.ts";
import { isCovered } from "../../platform/x11/visibility.ts";
import type { Presenters } from "../../present/presenters.ts";
import type { Surface } from "../display.ts";
import type { WaylandSide } from "../wayland/sdl_surface.ts";

/**
 * Says whether the window still exists. It is set where no event reports the window's destruction.
 */
type Kind = Placement | "host" | "wallpaper";

/**
 * An SDL window, with its state on the desktop: visible, hidden or destroyed; fullscreen or not.
 */
export class SdlSurface implements Surface {
  isFullscreen: boolean;
  readonly density: number;
  readonly isConsole: boolean;
  area?: Area;
  /** For a window that nothing tells of its end. */
  isThere?: () => boolean;
  listener?: WindowListener;
  readonly #server: XServer | null;
  readonly #wayland: WaylandSide | null;
  #kind: Kind;
  #isMinimized = false;
  #isHidden = false;
  #isMapped = false;
  #isConfirmationOwed = false;
  #isLeavingFullscreen = false;
  /** The size that the picture was last made for. */
  #size: Size = { width: 0, height: 0 };

  constructor(
    readonly window: SdlWindow,
    readonly presenters: Presenters,
    kind: Kind,
    server: XServer | null,
    wayland: WaylandSide | null = null,
  ) {
    this.isFullscreen = kind === "wallpaper";
    this.density = server?.density() ?? 1;
    this.isConsole = Deno.build.os === "linux" && !server && !wayland;
    this.#server = server;
    this.#wayland = wayland;
    this.#kind = kind;
  }

  get takesKeys(): boolean {
    return typeof this.#kind === "object";
  }

  /** SDL 2.0.22 loses track of the size on entering fullscreen, so on X11 the server is asked. */
  measure(): Size {
    return this.#size = this.#server?.inspect(this.#xid!) ?? this.window.size;
  }

  /** The id is not cached, because SDL may recreate the window. */
  get #xid(): number | undefined {
    return this.window.x11?.xid;
  }

  get isVisible(): boolean {
    return !this.#isMinimized && !this.#isHidden;
  }

  get frames(): FrameCallbacks | null {
    return this.#wayland?.frames ?? null;
  }

  /** Updates the state after SDL has polled for events. */
  catchUp(hadEvents: boolean): void {
    this.#wayland?.compositor.dispatch();
    // After a change of size, the next frame's commit is the confirmation.
    if (
      this.#isConfirmationOwed && this.#wayland && covers(this.#size, this.window.size) &&
      covers(this.window.size, this.#size)
    ) this.#wayland.confirm();
    this.#isConfirmationOwed = false;
    if (hadEvents && this.takesKeys) this.#isMinimized = this.window.isMinimized;
    this.#finishLeavingFullscreen();
  }

  confirm(): void {
    this.#isConfirmationOwed = true;
  }

  /** Asks the X server whether the window is visible. False if the window has been destroyed. */
  check(isScreenDark: boolean): boolean {
    const server = this.#server!, xid = this.#xid!, wasHidden = this.#isHidden;
    // Subscribe each time, because the window may have been moved to another parent.
    server.watch(xid);
    const state = server.inspect(xid);
    this.#isHidden = isScreenDark || !state?.isViewable || isCovered(server, xid);
    const isNewlyMapped = state?.isViewable && !this.#isMapped;
    this.#isMapped = state?.isViewable ?? false;
    if (isNewlyMapped && this.#kind === "wallpaper") letClicksThrough(server, xid);
    if (wasHidden && !this.#isHidden) this.listener?.exposed();
    const { width, height } = state ?? this.#size;
    if (width !== this.#size.width || height !== this.#size.height) this.listener?.reshaped();
    return state !== null;
  }

  /** Makes a window that was opened at the size of its monitor fullscreen. */
  startFullscreen(): void {
    this.isFullscreen = true;
    if (this.#hasManager()) this.window.setFullscreen(true);
  }

  toggleFullscreen(): void {
    const { window } = this;
    if (typeof this.#kind !== "object") return;
    const { monitor } = window;
    const screen = monitors()[monitor];
    this.isFullscreen = !this.isFullscreen;
    if (this.isFullscreen) this.#kind = { ...this.#kind, ...window.size, monitor };
    if (this.#hasManager()) window.setFullscreen(this.isFullscreen);
    else if (this.isFullscreen) window.place({ ...screen, monitor });
    this.#isLeavingFullscreen = !this.isFullscreen;
    this.#finishLeavingFullscreen();
  }

  close(): void {
    if (this.#kind === "host") return this.presenters.finish();
    const xid = this.#xid;
    this.presenters.close();
    this.#wayland?.close();
    this.window.close();
    if (this.#kind === "wallpaper") destroyWindow(this.#server!, xid!);
  }

  /**
   * Restores the window's place once it has left fullscreen. SDL 3 leaves only when the window
   * manager answers, and moving the window before then makes it fullscreen again.
   */
  #finishLeavingFullscreen(): void {
    const { window } = this;
    if (!this.#isLeavingFullscreen || window.isFullscreen || typeof this.#kind !== "object") return;
    this.#isLeavingFullscreen = false;
    if (covers(window.size, monitors()[window.monitor])) window.place(this.#kind);
  }

  /** Without a window manager, nothing answers a request for fullscreen. */
  #hasManager(): boolean {
    return !this.#xid || (this.#server?.inspect(this.#server.root)?.isManaging ?? true);
  }
}

function covers(size: Size, screen: Size): boolean {
  return size.width >= screen.width && size.height >= screen.height;
}
