import { isHosted, isUnattended } from "../../options/traits.ts";
import type { RunOptions } from "../../options/table.ts";
import { type Listener, pollEvents, type WindowListener } from "../../platform/sdl/events.ts";
import {
  monitors,
  pointerPlace,
  refreshRate,
  startVideo,
  stopVideo,
} from "../../platform/sdl/video.ts";
import type { XServer } from "../../platform/x11/server.ts";
import { screenState } from "../../platform/x11/visibility.ts";
import type { Display, News } from "../display.ts";
import { openSurfaces } from "./open_surfaces.ts";
import { hideAndHoldInput } from "./hold_input.ts";
import { SaverInput, type Wake } from "../saver_input.ts";
import { monitorNames } from "./monitor_names.ts";
import type { SdlSurface } from "./surface.ts";

/**
 * Milliseconds between checks for what SDL does not report: a destroyed window or a new resolution.
 */
const CHECK_PERIOD = 500;

/** The display for any window system that SDL supports. */
export class SdlDisplay implements Display, Listener {
  refreshRate = 60;
  readonly #options: RunOptions;
  readonly #prefersWayland: boolean;
  /** Null unless SDL is on X11 too. */
  #server: XServer | null;
  #surfaces: SdlSurface[] = [];
  #saverInputs = new WeakMap<SdlSurface, SaverInput>();
  #layout = "";
  #names: string[] = [];
  /** The name of the monitor to which the user has moved a single window. It reopens there. */
  #movedTo = "";
  /** On X11, SDL never notices a new resolution, but the root window's size changes. */
  #rootSize = "";
  #mustAsk = true;
  #checkAt = 0;
  #end: "quit" | "lost" | null = null;
  #wasWokenByPress = false;

  constructor(options: RunOptions, server: XServer | null, prefersWayland: boolean) {
    this.#options = options;
    this.#server = server;
    this.#prefersWayland = prefersWayland;
  }

  async open(again: boolean): Promise<SdlSurface[]> {
    const options = this.#options;
    const isOurs = !isHosted(options);
    // Measure before SDL lists the monitors, so that a change while the windows open is noticed.
    this.#measureRoot();
    const driver = await startVideo({
      name: options.name,
      keepsAwake: isOurs && options.kiosk,
      hidesCursor: isOurs && (options.kiosk || options.saver),
      hasFrame: !isUnattended(options) && !options.fullscreen && options.monitor !== "span",
      xScreen: this.#server?.screen ?? null,
      prefersWayland: this.#prefersWayland,
    });
    if (driver !== "x11") this.#server = null;
    const names = this.#names = await monitorNames(monitors(), this.#server, driver);
    const monitor = this.#movedTo && names.includes(this.#movedTo)
      ? this.#movedTo
      : options.monitor;
    for await (const surface of openSurfaces({ ...options, monitor }, this.#server, names, again)) {
      this.#surfaces.push(surface);
      if (!isOurs || !options.saver) continue;
      this.#saverInputs.set(
        surface,
        new SaverInput(
          (cause) => this.#wake(cause),
          surface,
          driver === "wayland" ? undefined : pointerPlace,
        ),
      );
    }
    this.#layout = this.#describeLayout();
    this.#mustAsk = true;
    this.#checkAt = 0;
    // The window manager may have resized the window, and the scene should start at that size.
    pollEvents(this);
    return this.#surfaces;
  }

  poll(now: number): News {
    const hadEvents = pollEvents(this);
    if (this.#wasWokenByPress) {
      hideAndHoldInput(this.#surfaces.map(({ window }) => window), this.#server);
      return "quit";
    }
    for (const surface of this.#surfaces) surface.catchUp(hadEvents);
    const isHidden = this.#surfaces.some(({ isVisible }) => !isVisible);
    // Mesa may crash when it draws on a window that the host has destroyed, so check after any
    // event.
    const mayBeGone = hadEvents && isHosted(this.#options);
    this.#mustAsk ||= mayBeGone;
    if (now >= this.#checkAt || mayBeGone || (hadEvents && isHidden)) {
      this.#checkAt = now + CHECK_PERIOD;
      this.#askServer();
      this.refreshRate = refreshRate(this.#surfaces[0]?.window.monitor ?? 0);
      if (this.#surfaces.some(({ isThere }) => isThere?.() === false)) this.#end = "quit";
      if (!this.#end && this.#hasNewMonitors()) return "monitors";
    }
    return this.#end ?? (hadEvents ? "events" : "none");
  }

  close(): void {
    for (const surface of this.#surfaces.splice(0)) surface.close();
    // `SDL_Quit` would hide the adopted window, which belongs to the host.
    if (!isHosted(this.#options)) stopVideo();
  }

  window(id: number): WindowListener | undefined {
    const surface = this.#surfaces.find(({ window }) => id === 0 || window.id === id);
    return surface && (this.#saverInputs.get(surface) ?? surface.listener);
  }

  windowChanged(): void {
    for (const surface of this.#surfaces) surface.confirm();
  }

  deviceLost(): void {
    for (const { listener } of this.#surfaces) listener?.reshaped();
  }

  /**
   * SDL sends a quit when the compositor has gone, and on a Mac for Cmd+Q, which a kiosk ignores.
   */
  quit(): void {
    if (Deno.build.os === "linux") this.#end = "lost";
    else if (Deno.build.os !== "darwin" || !this.#options.kiosk) this.#end = "quit";
  }

  #wake(cause: Wake): void {
    this.#end = "quit";
    this.#wasWokenByPress ||= cause === "press";
  }

  /**
   * Whether the monitors have changed under a fullscreen surface. An ordinary window is not
   * reopened.
   */
  #hasNewMonitors(): boolean {
    const before = this.#layout;
    const [first, second] = this.#surfaces;
    const options = this.#options;
    this.#layout = this.#describeLayout();
    if (this.#layout === before) {
      const isMovable = first && !second && !isUnattended(options) &&
        !/^(all|span)$/.test(`${options.monitor}`);
      this.#movedTo = isMovable ? this.#names[first.window.monitor] ?? "" : "";
    }
    return this.#layout !== before && this.#surfaces.some(({ isFullscreen }) => isFullscreen);
  }

  /** Asks the X server for the state that SDL does not report, but only after an X event. */
  #askServer(): void {
    const server = this.#server;
    if (!server || !(server.takeNews() || this.#mustAsk)) return;
    const screen = screenState(server);
    this.#mustAsk = screen === "saving";
    this.#measureRoot();
    for (const surface of this.#surfaces) {
      if (!surface.check(screen === "dark")) this.#end = "quit";
    }
    // The saver takes the focus, so that the waking key reaches no other window. It does not grab
    // the keyboard while it runs, because a grab would stop a locker from starting.
    const top = this.#surfaces.find((surface) =>
      surface.isVisible && this.#saverInputs.has(surface)
    );
    if (top) server.focus(top.window.x11!.xid);
  }

  #measureRoot(): void {
    const root = this.#server?.inspect(this.#server.root);
    this.#rootSize = `${root?.width}x${root?.height}`;
  }

  #describeLayout(): string {
    return this.#rootSize + JSON.stringify(monitors());
  }
}
