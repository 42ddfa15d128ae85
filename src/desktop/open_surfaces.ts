import { InputError } from "../errors.ts";
import { DEFAULT_SIZE, type Offset } from "../options/geometry.ts";
import { isHosted } from "../options/settings.ts";
import type { Options } from "../options/table.ts";
import { monitors, type Rect, setHint, startVideo } from "../platform/sdl/video.ts";
import { type Placement, SdlWindow } from "../platform/sdl/window.ts";
import { warn } from "../platform/system/messages.ts";
import type { XServer } from "../platform/x11/server.ts";
import { findHostWindow } from "./host_window.ts";
import { choosePresenter, wantsGpu } from "./present/choose_presenter.ts";
import { Surface } from "./surface.ts";
import { applyColormap, chooseVisual, hex, requireDepth } from "./visuals.ts";

/** Starts SDL, and opens the windows that the options ask for. `again` follows a change of monitors. */
export function openSurfaces(options: Options, x11: XServer | null, again: boolean): Surface[] {
  if (!Deno.env.get("SDL_VIDEO_X11_WMCLASS")) Deno.env.set("SDL_VIDEO_X11_WMCLASS", options.name);
  const kiosk = options.kiosk && !isHosted(options);
  const server = startVideo({ kiosk, hasX11: x11 !== null }) === "x11" ? x11 : null;
  if (isHosted(options)) return [adoptHost(options, server)];

  const { title, visual, install, pair, renderer } = options;
  if (server && visual !== null) {
    setHint("SDL_VIDEO_X11_WINDOW_VISUALID", hex(chooseVisual(server, visual)));
  } else if (server) requireDepth(server.inspect(server.root)!.depth, "this screen");

  const fullscreen = again || kiosk || options.fullscreen;
  const screens = monitors(), chosen = chooseMonitors(options, screens.length, again || kiosk);
  return (pair ? [...chosen, ...chosen] : chosen).map((monitor, i) => {
    const windowed = placeOn(monitor, screens[monitor], options, server?.density() ?? 1);
    const window = SdlWindow.create(
      title,
      fullscreen ? { ...screens[monitor], monitor } : windowed,
    );
    // Windows that each waited for the refresh would take turns at it.
    const presenter = choosePresenter(window, renderer, { vsync: i === 0 });
    const surface = new Surface(window, presenter, server, windowed);
    if (server && window.x11) applyColormap(server, window.x11.xid, install);
    if (fullscreen) surface.startFullscreen();
    window.show();
    return surface;
  });
}

function adoptHost(options: Options, server: XServer | null): Surface {
  if (!server) throw new Error("--root and --window-id need an X server: set DISPLAY");
  const xid = findHostWindow(server, options);
  const { window, hasOpenGl } = SdlWindow.adopt(xid, wantsGpu(options.renderer));
  const presenter = choosePresenter(window, hasOpenGl ? options.renderer : "software");
  server.forwardEvents(xid, window.x11?.display ?? null);
  return new Surface(window, presenter, server, null);
}

function chooseMonitors({ monitor }: Options, count: number, makesDo: boolean): number[] {
  if (monitor === "all") return Array.from({ length: count }, (_, i) => i);
  if (monitor < count) return [monitor];
  const problem = `there is no monitor ${monitor}`;
  if (!makesDo) throw new InputError(`${problem}: --monitor takes 0 to ${count - 1} here, or all`);
  warn(`${problem}; using monitor 0 until there is`);
  return [0];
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
