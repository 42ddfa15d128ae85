import type { RunOptions } from "../../options/table.ts";
import type { SdlWindow } from "../../platform/sdl/window.ts";
import { WindowSurface } from "../../platform/sdl/window_surface.ts";
import { libc } from "../../platform/ffi/libc.ts";
import { CONSTANTS as LIBC } from "../../platform/ffi/libc_abi.ts";
import { cString } from "../../platform/ffi/native.ts";
import { DEEP, DeepImage } from "../../platform/x11/deep_image.ts";
import type { XServer } from "../../platform/x11/server.ts";
import { SharedImage } from "../../platform/x11/shared_image.ts";
import type { Framebuffer } from "../../present/framebuffer.ts";
import type { Backends } from "../../present/presenters.ts";

const GPU_DEVICES = ["/dev/dri/renderD128", "/dev/dri/renderD129", "/dev/nvidiactl", "/dev/dxg"];

/**
 * Whether to try the GPU. With `auto`, false if there is clearly no GPU: loading OpenGL to find out
 * would take 100 MB that is never given back.
 */
export function wantsGpu({ renderer }: RunOptions): boolean {
  if (renderer !== "auto") return renderer === "gpu";
  if (Deno.build.os !== "linux" || Deno.env.get("SDL_RENDER_DRIVER")) return true;
  if (/^(1|true)$/i.test(Deno.env.get("LIBGL_ALWAYS_SOFTWARE") ?? "")) return false;
  // Deno's own file functions need every permission to look in /dev, so this asks libc.
  return GPU_DEVICES.some((path) => !libc || libc.access(cString(path), LIBC.F_OK) === 0);
}

/**
 * Opens the fastest available way to show software-rendered pixels, at the window's current size.
 */
export function openFramebuffer(window: SdlWindow, server: XServer | null): Framebuffer {
  const xid = window.x11?.xid ?? 0;
  const state = server?.inspect(xid);
  if (server && state?.depth === DEEP) return new DeepImage(server, xid, state.width, state.height);
  return (state && SharedImage.open(xid, state.width, state.height)) ??
    new WindowSurface(window.handle);
}

/**
 * The GPU backends for an SDL window. They are imported here so that software runs never load them.
 */
export async function gpuBackendsOf(
  window: SdlWindow,
  { renderer }: RunOptions,
): Promise<Omit<Backends, "software">> {
  const [{ RendererPresenter }, { ShaderPresenter }, { SdlGlContext }] = await Promise.all([
    import("./renderer_presenter.ts"),
    import("./shader_presenter.ts"),
    import("../../platform/sdl/gl_context.ts"),
  ]);
  const isTrusted = renderer === "gpu";
  return {
    renderer: () => RendererPresenter.open(window.handle, isTrusted),
    shaders: () =>
      ShaderPresenter.open(new SdlGlContext(window.handle), () => window.sizeInPixels, isTrusted),
  };
}
