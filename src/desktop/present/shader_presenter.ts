import type { Size } from "../../image/area.ts";
import type { Painter } from "../../paint/painter.ts";
import { type GlContext, webGlOf } from "../../platform/gl/native_gl.ts";
import type { Presenter } from "../../present/presenters.ts";
import { GL } from "../../shaders/constants.ts";
import { type Gl, isEmulated } from "../../shaders/gl.ts";
import { Shaders } from "../../shaders/shaders.ts";

/** A GPU that has no timer is waited for once in this many frames, to see how long it takes. */
const FRAMES_A_WAIT = 12;

type Context = GlContext & Pick<Presenter, "setVsync">;

/** Our shaders, on a window's own context. */
export class ShaderPresenter implements Presenter {
  readonly kind = "shaders";
  #frames = 0;
  #waited = 0;

  /** `fit` has the context follow the window, and gives its size. An untrusted driver is tested. */
  static open(context: Context, fit: () => Size, isTrusted: boolean): ShaderPresenter | null {
    let presenter: ShaderPresenter | null = null;
    try {
      const gl = webGlOf(context);
      if (isTrusted || !isEmulated(String(gl.getParameter(GL.RENDERER)))) {
        presenter = new ShaderPresenter(context, gl, new Shaders(gl, isTrusted), fit);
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
