import { InputError } from "../../errors.ts";
import { SdlWindow } from "../../platform/sdl/window.ts";
import { WindowSurface } from "../../platform/sdl/window_surface.ts";
import { warn } from "../../platform/process/messages.ts";
import { cString, openLibrary, Struct } from "../../platform/ffi/native.ts";
import { CONSTANTS as C, FUNCTIONS, STRUCTS } from "../../platform/win32/user32_abi.ts";
import { Presenters } from "../../present/presenters.ts";
import { SoftwarePresenter } from "../present/software_presenter.ts";
import { SdlSurface } from "../sdl/surface.ts";

const { RECT } = STRUCTS;
const user32 = openLibrary(["user32.dll"], FUNCTIONS)!;

/**
 * Opens a child window that fills the preview in Windows's screensaver dialog. The preview is
 * small, so it is drawn in software.
 */
export function openPreview(parent: number): SdlSurface {
  const box = new Struct(RECT);
  const host = BigInt(parent);
  if (!user32.GetClientRect(host, box.bytes)) throw new InputError(`there is no window ${parent}`);
  const [width, height] = [RECT.right, RECT.bottom].map((field) => box.int32(field));
  const child = user32.CreateWindowExA(
    0,
    cString("STATIC"),
    null,
    C.WS_CHILD | C.WS_VISIBLE,
    0,
    0,
    width,
    height,
    host,
    null,
    null,
    null,
  );
  const { window } = SdlWindow.adopt(Number(child), false);
  const presenters = new Presenters({
    software: () => new SoftwarePresenter(() => new WindowSurface(window.handle)),
  }, warn);
  const isThere = (): boolean => [host, child].every((each) => user32.IsWindow(each));
  return Object.assign(new SdlSurface(window, presenters, "host", null), { isThere });
}
