import { Struct } from "../system/native.ts";
import { CONSTANTS as C, STRUCTS } from "./abi.ts";
import { sdl } from "./library.ts";

export type PointerAction = "press" | "move" | "release";

/** What can happen to one window. */
export interface WindowListener {
  /** The window has a new size or monitor, or its renderer has lost its textures. */
  reshaped(): void;
  exposed(): void;
  closed(): void;
  /** A key such as `q`, `?`, `escape`, `f11` or `ctrl+q`. */
  key(name: string): void;
  /** In the desktop's units. */
  mouse(action: PointerAction, x: number, y: number): void;
  mouseLeft(): void;
  /** As fractions of the window. */
  finger(action: PointerAction, id: number, x: number, y: number): void;
}

export interface Listener {
  /** The window with an id. Id 0 is a key or a touch that SDL could not assign to one. */
  window(id: number): WindowListener | undefined;
  deviceLost(): void;
  quit(): void;
}

const {
  SDL_WindowEvent: WINDOW,
  SDL_KeyboardEvent: KEY,
  SDL_MouseMotionEvent: MOTION,
  SDL_MouseButtonEvent: BUTTON,
  SDL_TouchFingerEvent: FINGER,
} = STRUCTS;

const event = new Struct(STRUCTS.SDL_Event);

/** Delivers the events that are waiting. False if there were none. */
export function pollEvents(listener: Listener): boolean {
  let any = false;
  while (sdl.SDL_PollEvent(event.bytes)) {
    dispatch(listener);
    any = true;
  }
  return any;
}

function dispatch(listener: Listener): void {
  switch (event.int32(STRUCTS.SDL_Event.type)) {
    case C.SDL_QUIT:
      return listener.quit();
    case C.SDL_RENDER_DEVICE_RESET:
      return listener.deviceLost();
    case C.SDL_WINDOWEVENT:
      return dispatchWindowEvent(listener.window(event.int32(WINDOW.windowID)));
    case C.SDL_KEYDOWN:
      if (!event.bytes[KEY.repeat]) listener.window(event.int32(KEY.windowID))?.key(keyName());
      return;
    case C.SDL_MOUSEMOTION:
      return dispatchMouse(listener, "move", MOTION);
    case C.SDL_MOUSEBUTTONDOWN:
      return dispatchMouse(listener, "press", BUTTON);
    case C.SDL_MOUSEBUTTONUP:
      return dispatchMouse(listener, "release", BUTTON);
    case C.SDL_FINGERMOTION:
      return dispatchFinger(listener, "move");
    case C.SDL_FINGERDOWN:
      return dispatchFinger(listener, "press");
    case C.SDL_FINGERUP:
      return dispatchFinger(listener, "release");
  }
}

function dispatchWindowEvent(window: WindowListener | undefined): void {
  switch (event.bytes[WINDOW.event]) {
    case C.SDL_WINDOWEVENT_SIZE_CHANGED:
    case C.SDL_WINDOWEVENT_DISPLAY_CHANGED:
      return window?.reshaped();
    case C.SDL_WINDOWEVENT_SHOWN:
    case C.SDL_WINDOWEVENT_EXPOSED:
    case C.SDL_WINDOWEVENT_RESTORED:
      return window?.exposed();
    case C.SDL_WINDOWEVENT_LEAVE:
      return window?.mouseLeft();
    case C.SDL_WINDOWEVENT_CLOSE:
      return window?.closed();
  }
}

function dispatchMouse(listener: Listener, action: PointerAction, layout: typeof MOTION): void {
  const window = listener.window(event.int32(layout.windowID));
  window?.mouse(action, event.int32(layout.x), event.int32(layout.y));
}

function dispatchFinger(listener: Listener, action: PointerAction): void {
  const window = listener.window(event.int32(FINGER.windowID));
  const id = Number(event.uint64(FINGER.fingerId));
  window?.finger(action, id, event.float32(FINGER.x), event.float32(FINGER.y));
}

function keyName(): string {
  const symbol = event.int32(KEY["keysym.sym"]);
  const position = event.int32(KEY["keysym.scancode"]);
  const modifiers = event.int32(KEY["keysym.mod"]);
  if (modifiers & (C.KMOD_ALT | C.KMOD_GUI)) return "";

  let name = symbol < 128 ? String.fromCharCode(symbol) : "";
  if (symbol === C.SDLK_ESCAPE) name = "escape";
  if (symbol === C.SDLK_F11) name = "f11";
  if (name === "/" && modifiers & C.KMOD_SHIFT) name = "?";
  // By position, because some layouts put other characters on the digit keys.
  if (position >= C.SDL_SCANCODE_1 && position <= C.SDL_SCANCODE_9) {
    name = String(position - C.SDL_SCANCODE_1 + 1);
  }
  return modifiers & C.KMOD_CTRL ? `ctrl+${name}` : name;
}
