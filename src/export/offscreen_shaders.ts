import { EglContext } from "../platform/gl/egl_context.ts";
import { webGlOf } from "../platform/gl/native_gl.ts";
import type { Size } from "../raster/canvas.ts";
import { Shaders } from "../shaders/shaders.ts";

/** The shaders, with no window. Throws, with the reason, if they cannot be had. */
export function openShaders(size: Size): Shaders {
  return new Shaders(webGlOf(EglContext.offscreen(size)), true);
}
