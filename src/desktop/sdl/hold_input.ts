import { sdl } from "../../platform/sdl/library.ts";
import { pressedButtons, pressedScancodes } from "../../platform/sdl/events.ts";
import type { SdlWindow } from "../../platform/sdl/window.ts";
import {
  grabKeyboard,
  grabPointer,
  pressedKeycodes,
  ungrab,
} from "../../platform/x11/held_input.ts";
import type { XServer } from "../../platform/x11/server.ts";
import { waitForRelease } from "../saver_input.ts";

/** Hides a saver's windows, and keeps the waking key or button from the window beneath. */
export function hideAndHoldInput(windows: readonly SdlWindow[], server: XServer | null): void {
  if (server) {
    grabKeyboard(server);
    for (const window of windows) window.hide();
    grabPointer(server);
    waitForRelease(() => [...pressedKeycodes(server), ...pressedButtons()]);
    return ungrab(server);
  }
  // A transparent window keeps the focus. SDL cannot do that on Wayland, so there the last frame
  // stays until the release.
  for (const window of windows) window.makeTransparent();
  waitForRelease(() => {
    sdl.SDL_PumpEvents();
    return [...pressedScancodes(), ...pressedButtons()];
  });
}
