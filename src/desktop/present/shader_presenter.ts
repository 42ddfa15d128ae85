import { type GlContext, webGlOf } from "../../platform/gl/native_gl.ts";
import type { Size } from "../../raster/canvas.ts";
import type { Painter } from "../../raster/painter.ts";
import { GL } from "../../shaders/constants.ts";
import { isEmulated } from "../../shaders/gl.ts";
import { Shaders } from "../../shaders/shaders.ts";
import type { Presenter } from "../../raster/presenters.ts";

type Context = GlContext & Pick<Presenter, "setVsync">;

/** Our shaders, on a window's own context. */
export class ShaderPresenter implements Presenter {
  readonly kind = "shaders";

  /** `fit` has the context follow the window, and gives its size. An untrusted driver is tested. */
  static open(context: Context, fit: () => Size, isTrusted: boolean): ShaderPresenter | null {
    let presenter: ShaderPresenter | null = null;
    try {
      const gl = webGlOf(context);
      if (isTrusted || !isEmulated(String(gl.getParameter(GL.RENDERER)))) {
        presenter = new ShaderPresenter(context, new Shaders(gl, isTrusted), fit);
      }
      return presenter;
    } finally {
      if (!presenter) context.close();
    }
  }

  private constructor(
    readonly context: Context,
    readonly shaders: Shaders,
    readonly fit: () => Size,
  ) {}

  newPainter(): Painter {
    return this.shaders.newPainter(this.fit());
  }

  present(): void {
    this.shaders.endFrame();
    this.context.swap();
  }

  setVsync(isOn: boolean): void {
    this.context.setVsync?.(isOn);
  }

  close(): void {
    this.shaders.abandon();
    this.context.close();
  }
}
