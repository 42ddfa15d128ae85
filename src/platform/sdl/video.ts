import { cString, stringAt, Struct } from "../ffi/native.ts";
import { CONSTANTS as C, STRUCTS } from "./abi.ts";
import { lastError, sdl } from "./library.ts";

export interface Rect {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** The drivers that SDL silently falls back on when there is no display. */
const INVISIBLE_DRIVERS = ["offscreen", "dummy", "evdev"];
/** With any other driver, SDL can show a window surface only through a texture. */
const DRIVERS_WITH_FRAMEBUFFER = ["x11", "windows"];

const HINTS = {
  SDL_APP_NAME: "Attraction",
  SDL_NO_SIGNAL_HANDLERS: "1",
  SDL_QUIT_ON_LAST_WINDOW_CLOSE: "0",
  SDL_VIDEO_MINIMIZE_ON_FOCUS_LOSS: "0",
  SDL_MOUSE_FOCUS_CLICKTHROUGH: "1",
  SDL_TOUCH_MOUSE_EVENTS: "0",
  SDL_WINDOWS_DPI_SCALING: "1",
  // SDL3, under sdl2-compat, would take the keys and clicks of a host's window.
  SDL_VIDEO_X11_EXTERNAL_WINDOW_INPUT: "0",
};

const { SDL_Rect: RECT } = STRUCTS;
const bounds = new Struct(RECT);
const mode = new Struct(STRUCTS.SDL_DisplayMode);

export interface VideoRequest {
  /** The window class on X11, and the application id on Wayland. */
  readonly name: string;
  readonly keepsAwake: boolean;
  readonly hidesCursor: boolean;
  /** Whether a window may need a title bar. */
  readonly hasFrame: boolean;
  /** The X screen that `DISPLAY` names, or null with no X server. */
  readonly xScreen: number | null;
  readonly prefersWayland: boolean;
}

/** Connects to the display, and returns the name of SDL's driver for it. */
export async function startVideo(request: VideoRequest): Promise<string> {
  const { name, keepsAwake, xScreen } = request;
  const asked = Deno.env.get("SDL_VIDEODRIVER")?.toLowerCase() ?? "";
  const triesWayland = Deno.build.os === "linux" &&
    (asked ? asked.startsWith("wayland") : request.prefersWayland || xScreen === null);
  const offered = triesWayland ? await waylandGlobals() : null;
  const isWaylandFit = triesWayland && survivesWayland(offered);
  if (triesWayland && !isWaylandFit && (asked || xScreen === null)) {
    throw new Error(
      "SDL 2.26 cannot use a Wayland compositor that has no seat: attach a keyboard, mouse or " +
        "touch screen, or run under Xwayland",
    );
  }

  for (const [hint, value] of Object.entries(HINTS)) setHint(hint, value);
  setHint("SDL_APP_ID", name);
  // SDL would choose Direct3D or Metal there, and our shaders need an OpenGL window.
  if (Deno.build.os !== "linux") {
    setHint("SDL_RENDER_DRIVER", "opengl");
    setHint("SDL_RENDER_BATCHING", "1");
  }
  setHint("SDL_VIDEO_ALLOW_SCREENSAVER", keepsAwake ? "0" : "1");
  setHint("SDL_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR", keepsAwake ? "1" : "0");
  // With RandR, SDL lists the monitors of every screen, and opens all windows on the first.
  if (xScreen) setHint("SDL_VIDEO_X11_XRANDR", "0");
  setDefault("SDL_VIDEO_X11_WMCLASS", name);
  // By default SDL picks a DirectColor visual, which needs a private colormap.
  setDefault("SDL_VIDEO_X11_NODIRECTCOLOR", "1");
  // On a KWin with no decoration plugin, SDL 2.32 would wait for ever for libdecor.
  if (!request.hasFrame || offered?.includes("zxdg_decoration_manager_v1")) {
    setDefault("SDL_VIDEO_WAYLAND_ALLOW_LIBDECOR", "0");
  }
  // Otherwise sdl2-compat halves the picture on a HiDPI screen.
  setDefault("SDL_VIDEO_WAYLAND_SCALE_TO_DISPLAY", "0");
  // We take no text input, so Xlib need not parse thousands of compose sequences at each start. The
  // variable is left alone on Wayland, whose keyboard library reports an empty table as an error.
  if (!triesWayland && !asked.includes("wayland")) Deno.env.set("XCOMPOSEFILE", "/dev/null");

  // With no X server there is no choice between X11 and Wayland, so SDL picks the driver.
  const first = asked || (xScreen === null ? "" : isWaylandFit ? "wayland" : "x11");
  const failed = !initWith(first) && (first === asked || !initWith(asked));
  const driver = stringAt(sdl.SDL_GetCurrentVideoDriver());
  if (failed || (INVISIBLE_DRIVERS.includes(driver) && !asked.includes(driver))) {
    const cause = failed ? ` (${lastError()})` : "";
    const display = Deno.env.get("DISPLAY");
    stopVideo();
    throw new Error(
      `${display ? `cannot open display ${display}` : "no display"}${cause}: set DISPLAY or ` +
        "WAYLAND_DISPLAY, or write a file with --screenshot or --record",
    );
  }

  if (DRIVERS_WITH_FRAMEBUFFER.includes(driver)) setHint("SDL_FRAMEBUFFER_ACCELERATION", "0");
  // An input method would swallow the keys.
  sdl.SDL_StopTextInput();
  if (request.hidesCursor) sdl.SDL_ShowCursor(C.SDL_DISABLE);
  return driver;
}

/**
 * Starts SDL on a driver, or on SDL's own choice if `driver` is empty. The environment variable is
 * the only way to choose that works in every version of SDL.
 */
function initWith(driver: string): boolean {
  if (driver) Deno.env.set("SDL_VIDEODRIVER", driver);
  else Deno.env.delete("SDL_VIDEODRIVER");
  return sdl.SDL_Init(C.SDL_INIT_VIDEO) === 0;
}

function setDefault(variable: string, value: string): void {
  if (!Deno.env.get(variable)) Deno.env.set(variable, value);
}

/** The names of the compositor's global interfaces, or null if the compositor cannot be asked. */
async function waylandGlobals(): Promise<string[] | null> {
  // An inherited socket can be used only once.
  if (Deno.env.get("WAYLAND_SOCKET")) return null;
  using compositor = (await import("../wayland/compositor.ts")).Compositor.connect();
  return compositor && Array.from(compositor.globals.values(), ({ name }) => name);
}

/** SDL 2.26 would crash, in `SDL_Init`, on a compositor that has no seat for input devices. */
function survivesWayland(offered: readonly string[] | null): boolean {
  const version = new Struct(STRUCTS.SDL_version);
  sdl.SDL_GetVersion(version.bytes);
  return version.bytes[STRUCTS.SDL_version.minor] !== 26 || offered?.includes("wl_seat") !== false;
}

/** The pointer's position on the desktop. Wayland does not reveal it. */
export function pointerPlace(): [x: number, y: number] {
  const x = new Int32Array(1);
  const y = new Int32Array(1);
  sdl.SDL_GetGlobalMouseState(x, y);
  return [x[0], y[0]];
}

export function stopVideo(): void {
  sdl.SDL_Quit();
}

export function setHint(name: string, value: string): void {
  sdl.SDL_SetHint(cString(name), cString(value));
}

/** Where each monitor is on the desktop. */
export function monitors(): Rect[] {
  return Array.from({ length: Math.max(sdl.SDL_GetNumVideoDisplays(), 0) }, (_, index) => {
    sdl.SDL_GetDisplayBounds(index, bounds.bytes);
    const [x, y, width, height] = [RECT.x, RECT.y, RECT.w, RECT.h].map((at) => bounds.int32(at));
    return { x, y, width, height };
  });
}

/** Frames a second. Virtual displays report 0, and get the usual 60. */
export function refreshRate(monitor: number): number {
  const isKnown = sdl.SDL_GetCurrentDisplayMode(monitor, mode.bytes) === 0;
  return isKnown && mode.int32(STRUCTS.SDL_DisplayMode.refresh_rate) || 60;
}
