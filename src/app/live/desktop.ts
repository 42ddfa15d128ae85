import { InputError, warn } from "../../errors.ts";
import { DEFAULT_SIZE, type Offset } from "../../options/geometry.ts";
import { isHosted } from "../../options/settings.ts";
import type { Options } from "../../options/table.ts";
import {
  layoutHash,
  monitors,
  type Rect,
  setHint,
  startVideo,
  stopVideo,
} from "../../sdl/video.ts";
import { type OutputRequest, type Placement, SdlWindow } from "../../sdl/window.ts";
import { findHostWindow } from "../../x11/host.ts";
import type { XServer } from "../../x11/server.ts";
import { applyColormap, chooseVisual, hex, requireDepth } from "../../x11/visuals.ts";
import { Pane } from "./pane.ts";

/** Opens the windows that the options ask for, and notices when the monitors change under them. */
export class Desktop {
  /** X11's idea of HiDPI. Other systems give a window more pixels than its size says. */
  density = 1;
  readonly #options: Options;
  readonly #server: XServer | null;
  #panes: Pane[] = [];
  #layout = 0;
  /** On X11, SDL never notices a new resolution. The root window does. */
  #rootSize = "";
  #hasNewRoot = false;
  #hasOpened = false;
  #isWatching = false;

  constructor(options: Options, server: XServer | null) {
    this.#options = options;
    this.#server = server;
  }

  /** Whether a fullscreen window no longer fits the monitors that it was opened for. */
  get hasChanged(): boolean {
    return this.#panes.some(isFullscreen) && (this.#hasNewRoot || this.#layout !== layoutHash());
  }

  /** Catches up with the X server's news, if there is any. False if a window has been destroyed. */
  check(): boolean {
    if (this.#isWatching && !this.#server?.takeNews()) return true;
    this.#isWatching = true;
    this.#server?.watch(this.#server.root);
    this.#hasNewRoot = this.#rootSize !== this.#measureRoot();
    return this.#panes.every((pane) => pane.check());
  }

  open(fullscreen: boolean): readonly Pane[] {
    const options = this.#options;
    if (!Deno.env.get("SDL_VIDEO_X11_WMCLASS")) Deno.env.set("SDL_VIDEO_X11_WMCLASS", options.name);
    const kiosk = options.kiosk && !isHosted(options);
    const isX11 = startVideo({ kiosk, hasX11: this.#server !== null }) === "x11";
    const server = isX11 ? this.#server : null;
    this.density = server?.density() ?? 1;
    this.#layout = layoutHash();
    this.#rootSize = this.#measureRoot();
    this.#hasNewRoot = false;
    this.#panes = isHosted(options) ? [this.#adopt(server)] : this.#create(server, fullscreen);
    this.#hasOpened = true;
    this.#isWatching = false;
    return this.#panes;
  }

  close(): void {
    // SDL hides a window as it lets go of it, and a host's window is not ours to hide.
    if (isHosted(this.#options)) return this.#panes[0]?.window.output.finish();
    for (const { window } of this.#panes.splice(0)) window.close();
    stopVideo();
  }

  #adopt(server: XServer | null): Pane {
    if (!server) throw new Error("--root and --window-id need an X server: set DISPLAY");
    const xid = findHostWindow(server, this.#options);
    const window = SdlWindow.adopt(xid, this.#request(server, { vsync: true }));
    server.forwardEvents(xid, window.x11?.display ?? null);
    return new Pane(window, server, null);
  }

  #create(server: XServer | null, fullscreen: boolean): Pane[] {
    const { title, visual, install, pair } = this.#options;
    if (server && visual !== null) {
      setHint("SDL_VIDEO_X11_WINDOW_VISUALID", hex(chooseVisual(server, visual)));
    } else if (server) requireDepth(server.inspect(server.root)!.depth, "this screen");

    const screens = monitors();
    const chosen = this.#chooseMonitors(screens.length);
    return (pair ? [...chosen, ...chosen] : chosen).map((monitor, i) => {
      const windowed = this.#placeOn(monitor, screens[monitor]);
      const place = fullscreen ? { ...screens[monitor], monitor } : windowed;
      // Windows that each waited for the refresh would take turns at it.
      const window = SdlWindow.create(title, place, this.#request(server, { vsync: i === 0 }));
      const pane = new Pane(window, server, windowed);
      if (server && window.x11) applyColormap(server, window.x11.xid, install);
      if (fullscreen) pane.startFullscreen();
      window.show();
      return pane;
    });
  }

  #request(server: XServer | null, { vsync }: { vsync: boolean }): OutputRequest {
    const xFramebuffer = server?.openFramebuffer.bind(server);
    return { renderer: this.#options.renderer, vsync, xFramebuffer };
  }

  #chooseMonitors(count: number): number[] {
    const { monitor, kiosk } = this.#options;
    if (monitor === "all") return Array.from({ length: count }, (_, i) => i);
    if (monitor < count) return [monitor];
    const problem = `there is no monitor ${monitor}`;
    if (!kiosk && !this.#hasOpened) {
      throw new InputError(`${problem}: --monitor takes 0 to ${count - 1} here, or all`);
    }
    warn(`${problem}; using monitor 0 until there is`);
    return [0];
  }

  #placeOn(monitor: number, screen: Rect): Placement {
    const { geometry, scale } = this.#options;
    const magnified = scale === "auto" ? this.density : 1;
    const { width, height } = geometry?.size ?? {
      width: Math.round(DEFAULT_SIZE.width * magnified),
      height: Math.round(DEFAULT_SIZE.height * magnified),
    };
    if (!geometry?.position) return { width, height, monitor };
    const along = ({ distance, fromEnd }: Offset, room: number): number =>
      fromEnd ? room - distance : distance;
    const x = screen.x + along(geometry.position[0], screen.width - width);
    const y = screen.y + along(geometry.position[1], screen.height - height);
    return { width, height, monitor, x, y };
  }

  #measureRoot(): string {
    const root = this.#server?.inspect(this.#server.root);
    return `${root?.width}x${root?.height}`;
  }
}

function isFullscreen(pane: Pane): boolean {
  return pane.isFullscreen;
}
