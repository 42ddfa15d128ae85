import { stringAt, Struct } from "../ffi/native.ts";
import { CONSTANTS as C, STRUCTS } from "./abi.ts";
import { sdl } from "./library.ts";

export type PointerAction = "press" | "move" | "release";

/** Receives the events of one window. */
export interface WindowListener {
  /** The window has a new size or monitor, or its renderer has lost its textures. */
  reshaped(): void;
  exposed(): void;
  closed(): void;
  focused?(): void;
  scrolled?(): void;
  dropped?(path: string): void;
  /** A key such as `q`, `?`, `escape`, `f11` or `ctrl+q`. */
  key(name: string): void;
  /** `x` and `y` are in the desktop's units. */
  mouse(action: PointerAction, x: number, y: number): void;
  mouseLeft(): void;
  /** `x` and `y` are fractions of the window's width and height. */
  finger(action: PointerAction, id: number, x: number, y: number): void;
}

export interface Listener {
  /**
   * The listener of a window. Id 0 means a key or a touch that SDL could not assign to a window.
   */
  window(id: number): WindowListener | undefined;
  /** Called for every window event, whichever window it is for. */
  windowChanged(): void;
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

const NAMES: Record<number, string> = {
  [C.SDLK_ESCAPE]: "escape",
  [C.SDLK_F11]: "f11",
  [C.SDLK_LEFT]: "left",
  [C.SDLK_RIGHT]: "right",
};

const event = new Struct(STRUCTS.SDL_Event);

/** Delivers the events that are waiting. False if there were none. */
export function pollEvents(listener: Listener): boolean {
  let any = false, sawClose = false;
  while (sdl.SDL_PollEvent(event.bytes)) {
    const type = event.int32(STRUCTS.SDL_Event.type);
    sawClose ||= type === C.SDL_WINDOWEVENT &&
      event.bytes[WINDOW.event] === C.SDL_WINDOWEVENT_CLOSE;
    // Before 2.0.22, SDL follows a request to close the last window with a quit of its own.
    if (type !== C.SDL_QUIT || !sawClose) dispatch(listener, type);
    any = true;
  }
  return any;
}

/** The keys that were down when SDL last looked for events. */
export function pressedScancodes(): number[] {
  const count = new Int32Array(1);
  const states = new Deno.UnsafePointerView(sdl.SDL_GetKeyboardState(count)!);
  return Array.from({ length: count[0] }, (_, code) => code).filter((code) =>
    states.getUint8(code)
  );
}

/** The mouse buttons that are down, from `button 1` to `button 5`. */
export function pressedButtons(): string[] {
  const mask = sdl.SDL_GetGlobalMouseState(null, null);
  return [1, 2, 3, 4, 5].filter((button) => mask >> button - 1 & 1).map((button) =>
    `button ${button}`
  );
}

function dispatch(listener: Listener, type: number): void {
  switch (type) {
    case C.SDL_QUIT:
      return listener.quit();
    case C.SDL_RENDER_DEVICE_RESET:
      return listener.deviceLost();
    case C.SDL_WINDOWEVENT:
      listener.windowChanged();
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
    case C.SDL_MOUSEWHEEL:
      return listener.window(event.int32(STRUCTS.SDL_MouseWheelEvent.windowID))?.scrolled?.();
    case C.SDL_DROPFILE: {
      const path = event.pointer(STRUCTS.SDL_DropEvent.file);
      listener.window(event.int32(STRUCTS.SDL_DropEvent.windowID))?.dropped?.(stringAt(path));
      return sdl.SDL_free(path);
    }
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
    case C.SDL_WINDOWEVENT_FOCUS_GAINED:
      return window?.focused?.();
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

  let name = NAMES[symbol] ?? (symbol < 128 ? String.fromCharCode(symbol) : "");
  // If the layout has no such Latin letter, the key at that letter's QWERTY position stands for it.
  if (position >= C.SDL_SCANCODE_A && position <= C.SDL_SCANCODE_Z) {
    const letter = "a".charCodeAt(0) + position - C.SDL_SCANCODE_A;
    const isLacking = sdl.SDL_GetScancodeFromKey(letter) === C.SDL_SCANCODE_UNKNOWN;
    if (isLacking && (modifiers & C.KMOD_CTRL || !/^[a-z]$/.test(name))) {
      name = String.fromCharCode(letter);
    }
  }
  if (name === "/" && modifiers & C.KMOD_SHIFT) name = "?";
  // Digits go by position, because some layouts put other characters on the digit keys.
  if (position >= C.SDL_SCANCODE_1 && position <= C.SDL_SCANCODE_9) {
    name = String(position - C.SDL_SCANCODE_1 + 1);
  }
  return modifiers & C.KMOD_CTRL ? `ctrl+${name}` : name;
}
