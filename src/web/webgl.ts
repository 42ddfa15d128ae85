/// <reference lib="dom" />
import type { Painter } from "../paint/painter.ts";
import type { Presenter } from "../present/presenters.ts";
import { GL } from "../shaders/constants.ts";
import { type Gl, isEmulated } from "../shaders/gl.ts";
import { Shaders } from "../shaders/shaders.ts";

/** Asking for errors makes the page wait for the GPU, so after a start it is done only this often. */
const FRAMES_A_CHECK = 600;

/**
 * The shaders, on a canvas of their own, since an element keeps its first kind of context for life.
 * Given a `stage`, that canvas is shown there. Otherwise each frame is copied to the `context`.
 */
export class WebGlPresenter implements Presenter {
  readonly kind = "shaders";
  readonly #gl: WebGL2RenderingContext;
  readonly #shaders: Shaders;
  #frames = 0;

  /** An untrusted GPU is tested, and is passed over in silence if it is not a real one. */
  static open(
    context: CanvasRenderingContext2D,
    stage: Element | null,
    isTrusted: boolean,
  ): WebGlPresenter | null {
    // It has alpha, which the shaders leave at 1, since some browsers are slower without.
    const gl = document.createElement("canvas").getContext("webgl2", {
      antialias: false,
      depth: false,
      powerPreference: "low-power",
      failIfMajorPerformanceCaveat: !isTrusted,
    });
    if (!gl && isTrusted) throw new Error("this browser has no WebGL 2");
    const name = gl?.getParameter(
      gl.getExtension("WEBGL_debug_renderer_info")?.UNMASKED_RENDERER_WEBGL ?? GL.RENDERER,
    );
    return gl && (isTrusted || !isEmulated(name))
      ? new WebGlPresenter(context, stage, gl, isTrusted)
      : null;
  }

  private constructor(
    readonly context: CanvasRenderingContext2D,
    readonly stage: Element | null,
    gl: WebGL2RenderingContext,
    isTrusted: boolean,
  ) {
    const getError = gl.getError.bind(gl);
    gl.getError = () =>
      gl.isContextLost()
        ? GL.CONTEXT_LOST
        : this.#frames % FRAMES_A_CHECK < 2
        ? getError()
        : GL.NO_ERROR;
    this.#gl = gl;
    this.#shaders = new Shaders(gl as Gl, isTrusted);
  }

  newPainter(): Painter {
    const { width, height } = this.context.canvas;
    const gl = this.#gl, painter = this.#shaders.newPainter({ width, height });
    Object.assign(gl.canvas, { width, height });
    if (gl.drawingBufferWidth < width || gl.drawingBufferHeight < height) {
      throw new Error("the GPU has no room for a picture of this size");
    }
    this.#frames = 0;
    return painter;
  }

  get gpuTime(): number | null {
    return this.#shaders.gpuTime;
  }

  get #canvas(): HTMLCanvasElement {
    return this.#gl.canvas as HTMLCanvasElement;
  }

  present(): void {
    this.#shaders.endFrame();
    const canvas = this.#canvas;
    if (!this.stage) this.context.drawImage(canvas, 0, 0);
    else if (!canvas.isConnected) this.stage.append(canvas);
    this.#frames++;
  }

  /** A page may have only a few contexts, so this one is not left to the garbage collector. */
  close(): void {
    this.#canvas.remove();
    this.#shaders.abandon();
    this.#gl.getExtension("WEBGL_lose_context")?.loseContext();
  }
}
