import { EglContext } from "../platform/gl/egl_context.ts";
import { webGlOf } from "../platform/gl/native_gl.ts";
import type { Canvas } from "../software/canvas.ts";
import type { Painter } from "../paint/painter.ts";
import type { Presenter } from "../present/presenters.ts";
import { Shaders } from "../shaders/shaders.ts";

/** The shaders with no window, which present by reading back. Throws if they cannot be had. */
export function openShaders(canvas: Canvas): Presenter {
  const shaders = new Shaders(webGlOf(EglContext.offscreen(canvas)), true);
  let painter: Painter;
  return {
    kind: "shaders",
    newPainter: () => painter = shaders.newPainter(canvas),
    present(): void {
      canvas.pixels.set(painter.readBack().pixels);
      shaders.endFrame();
    },
    close: () => shaders.abandon(),
  };
}
