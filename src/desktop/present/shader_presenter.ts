import type { Size } from "../../image/area.ts";
import type { Painter } from "../../paint/painter.ts";
import { type GlContext, webGlOf } from "../../platform/gl/native_gl.ts";
import type { Presenter } from "../../present/presenters.ts";
import { GL } from "../../shaders/constants.ts";
import { type Gl, isEmulated } from "../../shaders/gl.ts";
import { shaderCode } from "../../shaders/lazy_shaders.ts";
import type { Shaders } from "../../shaders/shaders.ts";

/** On a GPU with no timer queries, one frame in this many is timed by waiting for it to finish. */
const FRAMES_A_WAIT = 12;

type Context = GlContext & Pick<Presenter, "setVsync">;

/** Presents through our shaders, on a window's OpenGL context. */
export class ShaderPresenter implements Presenter {
  readonly kind = "shaders";
  #frames = 0;
  #waited = 0;

  /**
   * `fit` resizes the context to the window, and returns the size. Unless `isTrusted`, the driver
   * has to pass a test, and a software driver gives null.
   */
  static open(context: Context, fit: () => Size, isTrusted: boolean): ShaderPresenter | null {
    let presenter: ShaderPresenter | null = null;
    try {
      const gl = webGlOf(context);
      if (isTrusted || !isEmulated(String(gl.getParameter(GL.RENDERER)))) {
        const shaders = new shaderCode.exports.Shaders(gl, isTrusted);
        presenter = new ShaderPresenter(context, gl, shaders, fit);
      }
      return presenter;
    } finally {
      if (!presenter) context.close();
    }
  }

  private constructor(
    readonly context: Context,
    readonly gl: Gl,
    readonly shaders: Shaders,
    readonly fit: () => Size,
  ) {}

  newPainter(): Painter {
    return this.shaders.newPainter(this.fit());
  }

  present(): void {
    this.shaders.endFrame();
    if (this.shaders.gpuTime === null && this.#frames++ % FRAMES_A_WAIT === 0) {
      const start = performance.now();
      this.gl.finish();
      this.#waited = performance.now() - start;
    }
    this.context.swap();
  }

  get gpuTime(): number {
    return this.shaders.gpuTime ?? this.#waited;
  }

  setVsync(isOn: boolean): void {
    this.context.setVsync?.(isOn);
  }

  close(): void {
    this.shaders.abandon();
    this.context.close();
  }
}
