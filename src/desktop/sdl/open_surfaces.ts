import { warn } from "../../platform/process/messages.ts";
import { DEFAULT_SIZE, type Offset } from "../../options/geometry.ts";
import { isHosted, isUnattended } from "../../options/traits.ts";
import type { RunOptions } from "../../options/table.ts";
import { monitors, type Rect, setHint } from "../../platform/sdl/video.ts";
import { type Placement, SdlWindow } from "../../platform/sdl/window.ts";
import { createDesktopWindow, hasDesktopWindow } from "../../platform/x11/desktop_window.ts";
import { chooseMonitors } from "../display.ts";
import type { XServer } from "../../platform/x11/server.ts";
import { findHostWindow } from "../x11/host_window.ts";
import { gpuBackendsOf, openFramebuffer, wantsGpu } from "../present/choose_presenter.ts";
import { Presenters } from "../../present/presenters.ts";
import { SoftwarePresenter } from "../present/software_presenter.ts";
import type { WaylandSide } from "../wayland/sdl_surface.ts";
import { SdlSurface } from "./surface.ts";
import { applyColormap, chooseVisual, hex, requireDepth } from "../x11/visuals.ts";

/**
 * Opens the windows that the options ask for. `names` are the monitors' names, and `again` is true
 * after a change of monitors.
 */
export async function* openSurfaces(
  options: RunOptions,
  server: XServer | null,
  names: readonly string[],
  again: boolean,
): AsyncGenerator<SdlSurface> {
  const { title, name, visual, pair, wallpaper } = options;
  if (Deno.build.os === "windows" && options["window-id"] !== null) {
    return yield (await import("../win32/preview.ts")).openPreview(options["window-id"]);
  }
  if (!server && (wallpaper || isHosted(options))) {
    throw new Error(
      `${wallpaper ? "--wallpaper needs Wayland or" : "--root needs"} X11: set DISPLAY`,
    );
  }
  if (isHosted(options)) {
    return yield await adopt(findHostWindow(server!, options), "host", options, server!);
  }

  if (server && visual !== null) {
    setHint(
      "SDL_VIDEO_X11_WINDOW_VISUALID",
      hex(chooseVisual(server, visual, isUnattended(options))),
    );
  } else if (server) requireDepth(server.inspect(server.root)!.depth, "this screen");

  // The desktop's own window is opaque, so the wallpaper has to lie above it to be seen.
  if (wallpaper && !again && hasDesktopWindow(server!)) {
    warn("the wallpaper hides the desktop's own window and its icons, which still take clicks");
  }

  const isSpan = options.monitor === "span";
  const screens = monitors();
  const chosen = chooseMonitors(options, names, again);
  const fullscreen = again || options.kiosk || options.saver || options.fullscreen || isSpan;
  for (const monitor of pair && !wallpaper && !isSpan ? [...chosen, ...chosen] : chosen) {
    const screen = screens[monitor];
    const surface = await (wallpaper
      ? adopt(createDesktopWindow(server!, screen, name, title), "wallpaper", options, server!)
      : create(options, server, { monitor, screen, fullscreen }));
    yield Object.assign(surface, { area: screen });
  }
}

async function create(
  options: RunOptions,
  server: XServer | null,
  { monitor, screen, fullscreen }: { monitor: number; screen: Rect; fullscreen: boolean },
): Promise<SdlSurface> {
  const windowed = placeOn(monitor, screen, options, server?.density() ?? 1);
  const place = fullscreen ? { ...screen, monitor } : windowed;
  const window = SdlWindow.create(options.title, place, { isTopmost: options.saver });
  const presenters = new Presenters({
    ...wantsGpu(options) && await gpuBackendsOf(window, options),
    software: () =>
      new SoftwarePresenter(() => wayland?.openFramebuffer() ?? openFramebuffer(window, server)),
  }, warn);
  const wayland: WaylandSide | null = window.wayland &&
    new (await import("../wayland/sdl_surface.ts")).WaylandSide(window);
  // A Wayland compositor never tears, and its frame callbacks set the pace, so vsync is not needed.
  if (wayland) presenters.dropVsync();
  const surface = new SdlSurface(window, presenters, windowed, server, wayland);
  if (server && window.x11) {
    server.setClass(window.x11.xid, Deno.env.get("SDL_VIDEO_X11_WMCLASS") ?? options.name);
    applyColormap(server, window.x11.xid, options.install);
  }
  if (fullscreen) surface.startFullscreen();
  window.show();
  return surface;
}

async function adopt(
  xid: number,
  kind: "host" | "wallpaper",
  options: RunOptions,
  server: XServer,
): Promise<SdlSurface> {
  const { window, hasOpenGl } = SdlWindow.adopt(xid, wantsGpu(options));
  const presenters = new Presenters({
    ...hasOpenGl && await gpuBackendsOf(window, options),
    software: () => new SoftwarePresenter(() => openFramebuffer(window, server)),
  }, warn);
  server.forwardEvents(xid, window.x11?.display ?? null);
  return new SdlSurface(window, presenters, kind, server);
}

function placeOn(monitor: number, screen: Rect, options: RunOptions, density: number): Placement {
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
