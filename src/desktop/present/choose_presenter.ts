import type { Options } from "../../options/table.ts";
import type { SdlWindow } from "../../platform/sdl/window.ts";
import { WindowSurface } from "../../platform/sdl/window_surface.ts";
import { warn } from "../../platform/system/messages.ts";
import { DEEP, DeepImage } from "../../platform/x11/deep_image.ts";
import type { XServer } from "../../platform/x11/server.ts";
import type { Framebuffer } from "../../raster/framebuffer.ts";
import { SharedImage } from "../../platform/x11/shared_image.ts";
import { GpuPresenter, mayHaveGpu } from "./gpu_presenter.ts";
import type { Presenter } from "./presenter.ts";

type Renderer = Options["renderer"];

export function wantsGpu(renderer: Renderer): boolean {
  return renderer === "gpu" || (renderer === "auto" && mayHaveGpu());
}

/** The quickest way to show our own pixels on a window of its present size. */
export function openFramebuffer(window: SdlWindow, server: XServer | null): Framebuffer {
  const xid = window.x11?.xid ?? 0, state = server?.inspect(xid);
  if (server && state?.depth === DEEP) return new DeepImage(server, xid, state.width, state.height);
  return (state && SharedImage.open(xid, state.width, state.height)) ??
    new WindowSurface(window.handle);
}

/** Null unless a GPU is wanted, and works. */
export function openGpu(window: SdlWindow, renderer: Renderer, vsync: boolean): Presenter | null {
  if (!wantsGpu(renderer)) return null;
  let presenter: GpuPresenter | null = null;
  try {
    presenter = new GpuPresenter(window.handle, { vsync });
    // sdl2-compat may hand this back, whatever it was asked for.
    if (presenter.name === "software") throw new Error("there is no accelerated renderer");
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
