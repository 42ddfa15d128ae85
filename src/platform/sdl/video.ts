import { cString, stringAt, Struct } from "../system/native.ts";
import { CONSTANTS as C, STRUCTS } from "./abi.ts";
import { lastError, sdl } from "./library.ts";
import { waylandLacksSeat } from "./wayland_seat.ts";

export interface Rect {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** What SDL falls back on, without a word, when there is no display. */
const INVISIBLE_DRIVERS = ["offscreen", "dummy", "evdev"];
/** Elsewhere a window's surface can only be shown through a texture. */
const DRIVERS_WITH_FRAMEBUFFER = ["x11", "windows"];

const { SDL_Rect: RECT } = STRUCTS;
const bounds = new Struct(RECT);
const mode = new Struct(STRUCTS.SDL_DisplayMode);

/** Connects to the display, and returns the name of SDL's driver for it. */
export function startVideo({ kiosk, hasX11 }: { kiosk: boolean; hasX11: boolean }): string {
  const asked = Deno.env.get("SDL_VIDEODRIVER")?.toLowerCase() ?? "";
  if (asked ? asked.startsWith("wayland") : !hasX11) requireSeat();
  setHint("SDL_APP_NAME", "Attraction");
  setHint("SDL_NO_SIGNAL_HANDLERS", "1");
  setHint("SDL_QUIT_ON_LAST_WINDOW_CLOSE", "0");
  setHint("SDL_VIDEO_ALLOW_SCREENSAVER", kiosk ? "0" : "1");
  setHint("SDL_VIDEO_MINIMIZE_ON_FOCUS_LOSS", "0");
  setHint("SDL_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR", kiosk ? "1" : "0");
  setHint("SDL_MOUSE_FOCUS_CLICKTHROUGH", "1");
  setHint("SDL_TOUCH_MOUSE_EVENTS", "0");
  setHint("SDL_WINDOWS_DPI_SCALING", "1");
  // Left to itself, SDL picks a DirectColor visual, which needs a colormap of its own.
  Deno.env.set("SDL_VIDEO_X11_NODIRECTCOLOR", "1");
  // We take no text, so Xlib need not parse thousands of compose sequences at each start.
  // Wayland's keyboard library reads the same variable, and reports an empty table as an error.
  const mayBeWayland = !hasX11 || asked.includes("wayland") || Deno.env.has("WAYLAND_DISPLAY");
  if (!mayBeWayland) Deno.env.set("XCOMPOSEFILE", "/dev/null");

  const failed = sdl.SDL_Init(C.SDL_INIT_VIDEO) < 0;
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
  if (kiosk) sdl.SDL_ShowCursor(C.SDL_DISABLE);
  return driver;
}

/** SDL 2.26 would crash, in `SDL_Init`, on a Wayland compositor that has no seat. */
function requireSeat(): void {
  const version = new Struct(STRUCTS.SDL_version);
  sdl.SDL_GetVersion(version.bytes);
  if (version.bytes[STRUCTS.SDL_version.minor] !== 26 || !waylandLacksSeat()) return;
  throw new Error(
    "SDL 2.26 cannot use a Wayland compositor that has no seat: attach a keyboard, mouse or " +
      "touch screen, or run under Xwayland",
  );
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
