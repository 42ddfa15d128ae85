import { DEFAULT_SIZE, type Offset } from "../../options/geometry.ts";
import { isHosted } from "../../options/settings.ts";
import type { Options } from "../../options/table.ts";
import { monitors, type Rect, setHint } from "../../platform/sdl/video.ts";
import { type Placement, SdlWindow } from "../../platform/sdl/window.ts";
import { createDesktopWindow } from "../../platform/x11/desktop_window.ts";
import { chooseMonitors } from "../display.ts";
import type { XServer } from "../../platform/x11/server.ts";
import { findHostWindow } from "../x11/host_window.ts";
import { openFramebuffer, openGpu, wantsGpu } from "../present/choose_presenter.ts";
import { SoftwarePresenter } from "../present/software_presenter.ts";
import { SdlSurface } from "./surface.ts";
import { applyColormap, chooseVisual, hex, requireDepth } from "../x11/visuals.ts";

/** Opens the windows that the options ask for. `again` follows a change of monitors. */
export async function* openSurfaces(
  options: Options,
  server: XServer | null,
  again: boolean,
): AsyncGenerator<SdlSurface> {
  const { title, name, visual, pair, wallpaper } = options;
  if (!server && (wallpaper || isHosted(options))) {
    throw new Error(
      `${wallpaper ? "--wallpaper needs Wayland or" : "--root needs"} X11: set DISPLAY`,
    );
  }
  if (isHosted(options)) {
    return yield adopt(findHostWindow(server!, options), "host", options, server!);
  }

  if (server && visual !== null) {
    setHint("SDL_VIDEO_X11_WINDOW_VISUALID", hex(chooseVisual(server, visual)));
  } else if (server) requireDepth(server.inspect(server.root)!.depth, "this screen");

  const screens = monitors(), chosen = chooseMonitors(options, screens.length, again);
  const fullscreen = again || options.kiosk || options.saver || options.fullscreen;
  for (const [i, monitor] of (pair && !wallpaper ? [...chosen, ...chosen] : chosen).entries()) {
    // Windows that each waited for the refresh would take turns at it.
    const vsync = i === 0, screen = screens[monitor];
    yield wallpaper
      ? adopt(
        createDesktopWindow(server!, screen, name, title),
        "wallpaper",
        options,
        server!,
        vsync,
      )
      : await create(options, server, { monitor, screen, fullscreen, vsync });
  }
}

async function create(
  options: Options,
  server: XServer | null,
  { monitor, screen, fullscreen, vsync }: {
    monitor: number;
    screen: Rect;
    fullscreen: boolean;
    vsync: boolean;
  },
): Promise<SdlSurface> {
  const windowed = placeOn(monitor, screen, options, server?.density() ?? 1);
  const window = SdlWindow.create(options.title, fullscreen ? { ...screen, monitor } : windowed);
  // This may make the window anew, so it comes before anything else is done to it.
  const gpu = openGpu(window, options.renderer, vsync);
  const wayland = window.wayland &&
    new (await import("../wayland/sdl_surface.ts")).WaylandSide(window);
  const presenter = gpu ??
    new SoftwarePresenter(() => wayland?.openFramebuffer() ?? openFramebuffer(window, server));
  const surface = new SdlSurface(window, presenter, windowed, server, wayland);
  if (server && window.x11) {
    server.setClass(window.x11.xid, Deno.env.get("SDL_VIDEO_X11_WMCLASS") ?? options.name);
    applyColormap(server, window.x11.xid, options.install);
  }
  if (fullscreen) surface.startFullscreen();
  window.show();
  return surface;
}

function adopt(
  xid: number,
  kind: "host" | "wallpaper",
  { renderer }: Options,
  server: XServer,
  vsync = true,
): SdlSurface {
  const { window, hasOpenGl } = SdlWindow.adopt(xid, wantsGpu(renderer));
  const presenter = openGpu(window, hasOpenGl ? renderer : "software", vsync) ??
    new SoftwarePresenter(() => openFramebuffer(window, server));
  server.forwardEvents(xid, window.x11?.display ?? null);
  return new SdlSurface(window, presenter, kind, server);
}

function placeOn(monitor: number, screen: Rect, options: Options, density: number): Placement {
  const { geometry, scale } = options;
  const magnified = scale === "auto" ? density : 1;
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
