import type { Options } from "../../options/table.ts";
import { SdlGlContext } from "../../platform/sdl/gl_context.ts";
import type { SdlWindow } from "../../platform/sdl/window.ts";
import { WindowSurface } from "../../platform/sdl/window_surface.ts";
import { DEEP, DeepImage } from "../../platform/x11/deep_image.ts";
import type { XServer } from "../../platform/x11/server.ts";
import { SharedImage } from "../../platform/x11/shared_image.ts";
import type { Framebuffer } from "../../raster/framebuffer.ts";
import type { Ways } from "./presenters.ts";

/** The quickest way to show our own pixels on a window of its present size. */
export function openFramebuffer(window: SdlWindow, server: XServer | null): Framebuffer {
  const xid = window.x11?.xid ?? 0, state = server?.inspect(xid);
  if (server && state?.depth === DEEP) return new DeepImage(server, xid, state.width, state.height);
  return (state && SharedImage.open(xid, state.width, state.height)) ??
    new WindowSurface(window.handle);
}

/** The ways in which a GPU may draw on an SDL window. Their code is loaded only for those who ask. */
export async function gpuWaysOf(
  window: SdlWindow,
  { renderer }: Options,
): Promise<Omit<Ways, "software">> {
  const [{ RendererPresenter }, { ShaderPresenter }] = await Promise.all([
    import("./renderer_presenter.ts"),
    import("./shader_presenter.ts"),
  ]);
  const isTrusted = renderer === "gpu";
  return {
    renderer: () => RendererPresenter.open(window.handle, isTrusted),
    shaders: () =>
      ShaderPresenter.open(new SdlGlContext(window.handle), () => window.sizeInPixels, isTrusted),
  };
}
