import type { Options } from "../../options/table.ts";
import type { SdlWindow } from "../../platform/sdl/window.ts";
import { WindowSurface } from "../../platform/sdl/window_surface.ts";
import { warn } from "../../platform/system/messages.ts";
import { SharedImage } from "../../platform/x11/shared_image.ts";
import { GpuPresenter, mayHaveGpu } from "./gpu_presenter.ts";
import type { Presenter } from "./presenter.ts";
import { SoftwarePresenter } from "./software_presenter.ts";

type Renderer = Options["renderer"];

export function wantsGpu(renderer: Renderer): boolean {
  return renderer === "gpu" || (renderer === "auto" && mayHaveGpu());
}

/** A GPU if one is wanted and works, and otherwise the quickest way to show our own pixels. */
export function choosePresenter(
  window: SdlWindow,
  renderer: Renderer,
  { vsync = true } = {},
): Presenter {
  const gpu = wantsGpu(renderer) ? openGpu(window, renderer, vsync) : null;
  return gpu ?? new SoftwarePresenter(() => {
    const { x11, size } = window;
    const shared = x11 && SharedImage.open(x11.xid, size.width, size.height);
    return shared ?? new WindowSurface(window.handle);
  });
}

function openGpu(window: SdlWindow, renderer: Renderer, vsync: boolean): Presenter | null {
  let presenter: GpuPresenter | null = null;
  try {
    presenter = new GpuPresenter(window.handle, { vsync });
    if (renderer === "gpu" || !presenter.isEmulated) {
      // A renderer that cannot paint should fail now, while there is still an alternative.
      presenter.newPainter();
      return presenter;
    }
  } catch (error) {
    if (renderer === "gpu") warn(`${(error as Error).message}; drawing in software instead`);
  }
  presenter?.close();
  return null;
}
