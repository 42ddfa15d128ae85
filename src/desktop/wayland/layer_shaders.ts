import type { Size } from "../../image/area.ts";
import { EglContext } from "../../platform/gl/egl_context.ts";
import type { Compositor } from "../../platform/wayland/compositor.ts";
import type { WaylandObject } from "../../platform/wayland/proxy.ts";
import type { Presenter } from "../../present/presenters.ts";
import { ShaderPresenter } from "../present/shader_presenter.ts";

/**
 * Opens the shaders on a layer surface, through EGL and without SDL. `fit` gives the size in
 * pixels.
 */
export function openShaders(
  { display }: Compositor,
  { pointer }: WaylandObject,
  fit: () => Size,
  isTrusted: boolean,
): Presenter | null {
  const context = EglContext.onWayland(display, pointer, fit());
  return ShaderPresenter.open(context, () => {
    const pixels = fit();
    context.resize(pixels);
    return pixels;
  }, isTrusted);
}
