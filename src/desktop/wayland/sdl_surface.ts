import type { SdlWindow } from "../../platform/sdl/window.ts";
import { Compositor } from "../../platform/wayland/compositor.ts";
import { FrameCallbacks } from "../../platform/wayland/frame_callbacks.ts";
import type { WaylandObject } from "../../platform/wayland/proxy.ts";
import { ShmBuffers } from "../../platform/wayland/shm_buffers.ts";
import type { Framebuffer } from "../../raster/framebuffer.ts";

/** The `wl_surface` under an SDL window, which SDL itself can fill only through OpenGL. */
export class WaylandSide {
  readonly frames: FrameCallbacks;
  readonly compositor: Compositor;
  readonly #surface: WaylandObject;

  constructor(readonly window: SdlWindow) {
    const { display, surface } = this.window.wayland!;
    this.compositor = Compositor.share(display);
    this.#surface = this.compositor.wrap("wl_surface", surface);
    this.frames = new FrameCallbacks(this.#surface);
  }

  /** SDL has set the surface's scale to suit this size. */
  openFramebuffer(): Framebuffer {
    const { width, height } = this.window.sizeInPixels;
    return new ShmBuffers(this.compositor, this.#surface, width, height);
  }

  close(): void {
    this.frames.cancel();
    this.#surface.destroy();
    this.compositor[Symbol.dispose]();
  }
}
