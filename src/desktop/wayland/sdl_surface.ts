import type { SdlWindow } from "../../platform/sdl/window.ts";
import { Compositor } from "../../platform/wayland/compositor.ts";
import { FrameCallbacks } from "../../platform/wayland/frame_callbacks.ts";
import type { WaylandObject } from "../../platform/wayland/proxy.ts";
import { ShmBuffers } from "../../platform/wayland/shm_buffers.ts";
import { Viewport } from "../../platform/wayland/viewport.ts";
import type { Framebuffer } from "../../present/framebuffer.ts";

/**
 * Draws in software on the `wl_surface` of an SDL window, which SDL can fill only through OpenGL.
 *
 * SDL damages its whole surface at each commit. So that surface stays blank, and the picture goes
 * on our own subsurface, where only the changed parts are damaged.
 */
export class WaylandSide {
  readonly frames: FrameCallbacks;
  readonly compositor: Compositor;
  readonly #outer: WaylandObject;
  #inner: { surface: WaylandObject; role: WaylandObject; viewport: Viewport } | null = null;
  #blank: ShmBuffers | null = null;
  #isCommitOwed = false;

  constructor(readonly window: SdlWindow) {
    const { display, surface } = this.window.wayland!;
    this.compositor = Compositor.share(display);
    this.#outer = this.compositor.wrap("wl_surface", surface);
    this.frames = new FrameCallbacks(this.#outer);
  }

  openFramebuffer(): Framebuffer {
    const { compositor, window } = this;
    const { surface, viewport } = this.#inner ??= this.#makeInner();
    const pixels = window.sizeInPixels, old = this.#blank;
    viewport.fit(pixels, window.size);
    // SDL has set the outer surface's scale to suit this size.
    this.#blank = new ShmBuffers(compositor, this.#outer, pixels);
    this.#blank.showBlank("black");
    this.#isCommitOwed = true;
    const buffers = new ShmBuffers(compositor, surface, pixels);
    return {
      canvas: buffers.canvas,
      show: (rects, count) => {
        buffers.show(rects, count);
        // The outer surface is committed after the picture, so that the blank is never seen alone.
        if (this.#isCommitOwed) this.#commitOuter();
        old?.close();
      },
      finish(): void {},
      close: () => (buffers.close(), old?.close()),
    };
  }

  /** Commits after SDL has acknowledged a configure event, which takes effect only at a commit. */
  confirm(): void {
    if (this.#inner && !this.#isCommitOwed) this.#commitOuter();
  }

  close(): void {
    const { viewport, role, surface } = this.#inner ?? {};
    this.frames.cancel();
    this.#blank?.close();
    for (const part of [viewport, role, surface, this.#outer]) part?.destroy();
    this.compositor[Symbol.dispose]();
  }

  #commitOuter(): void {
    this.#outer.send("commit");
    this.compositor.flush();
    this.#isCommitOwed = false;
  }

  #makeInner(): { surface: WaylandObject; role: WaylandObject; viewport: Viewport } {
    const { compositor } = this;
    const factory = compositor.bind("wl_compositor");
    const surface = factory.make("wl_surface", "create_surface", null);
    const role = compositor.bind("wl_subcompositor").make(
      "wl_subsurface",
      "get_subsurface",
      null,
      surface,
      this.#outer,
    );
    const nowhere = factory.make("wl_region", "create_region", null);
    role.send("set_desync");
    // Input falls through to SDL's surface.
    surface.send("set_input_region", nowhere);
    nowhere.destroy();
    this.frames.cancel();
    this.frames.surface = surface;
    return { surface, role, viewport: new Viewport(compositor, surface) };
  }
}
