import { isHosted, isUnattended } from "../../options/traits.ts";
import type { Options } from "../../options/table.ts";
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

/** Milliseconds between looks at what SDL does not report: a vanished window, a new resolution. */
const CHECK_PERIOD = 500;

/** Whatever window system SDL finds. */
export class SdlDisplay implements Display, Listener {
  refreshRate = 60;
  readonly #options: Options;
  readonly #prefersWayland: boolean;
  /** Null unless SDL is on X11 too. */
  #server: XServer | null;
  #surfaces: SdlSurface[] = [];
  #saverInputs = new WeakMap<SdlSurface, SaverInput>();
  #layout = "";
  #names: string[] = [];
  /** The monitor that the user had a lone window on when the monitors last changed. */
  #movedTo = "";
  /** On X11, SDL never notices a new resolution. The root window does. */
  #rootSize = "";
  #mustAsk = true;
  #checkAt = 0;
  #end: "quit" | "lost" | null = null;
  #wasWokenByPress = false;

  constructor(options: Options, server: XServer | null, prefersWayland: boolean) {
    this.#options = options;
    this.#server = server;
    this.#prefersWayland = prefersWayland;
  }

  async open(again: boolean): Promise<SdlSurface[]> {
    const options = this.#options, isOurs = !isHosted(options);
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
    this.#measureRoot();
    this.#layout = this.#describeLayout();
    this.#mustAsk = true;
    this.#checkAt = 0;
    // The window manager may have had its own idea of the size, and the ring should fit that.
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
    // Mesa makes up a size for a window that its host has destroyed, and may crash in drawing on it.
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
    // SDL hides a window as it lets go of it, and a host's window is not ours to hide.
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

  /** SDL says this when a compositor has gone, and on a Mac for Cmd+Q, which a kiosk does not heed. */
  quit(): void {
    if (Deno.build.os === "linux") this.#end = "lost";
    else if (Deno.build.os !== "darwin" || !this.#options.kiosk) this.#end = "quit";
  }

  #wake(cause: Wake): void {
    this.#end = "quit";
    this.#wasWokenByPress ||= cause === "press";
  }

  /** Only what fills a monitor has to follow a change, and a window owes nothing to an earlier one. */
  #hasNewMonitors(): boolean {
    const before = this.#layout, [first, second] = this.#surfaces, options = this.#options;
    this.#layout = this.#describeLayout();
    if (this.#layout === before) {
      const isMovable = first && !second && !isUnattended(options) &&
        !/^(all|span)$/.test(`${options.monitor}`);
      this.#movedTo = isMovable ? this.#names[first.window.monitor] ?? "" : "";
    }
    return this.#layout !== before && this.#surfaces.some(({ isFullscreen }) => isFullscreen);
  }

  /** Asks the X server what SDL would not tell us, but only when it has news. */
  #askServer(): void {
    const server = this.#server;
    if (!server || !(server.takeNews() || this.#mustAsk)) return;
    const screen = screenState(server);
    this.#mustAsk = screen === "saving";
    this.#measureRoot();
    for (const surface of this.#surfaces) {
      if (!surface.check(screen === "dark")) this.#end = "quit";
    }
    // The key that ends a saver must not reach another window. A grab would keep a locker out.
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
