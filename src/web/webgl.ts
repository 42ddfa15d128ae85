/// <reference lib="dom" />
import type { Painter } from "../paint/painter.ts";
import type { Presenter } from "../present/presenters.ts";
import { GL } from "../shaders/constants.ts";
import { type Gl, isEmulated } from "../shaders/gl.ts";
import { Shaders } from "../shaders/shaders.ts";

/** Asking for errors makes the page wait for the GPU, so after a start it is done only this often. */
const FRAMES_A_CHECK = 600;

/** What a presenter needs of the page that it draws for. */
export interface Host {
  readonly context: CanvasRenderingContext2D;
  /** Where the shaders' canvas is shown. If this is null, each frame is copied to the `context`. */
  readonly stage: Element | null;
  /** A held picture is copied to the `context` too, which shows it while the GPU has none. */
  isHeld(): boolean;
  onContextLost(): void;
}

/**
 * The shaders, on a canvas of their own, since an element keeps its first kind of context for life.
 */
export class WebGlPresenter implements Presenter {
  readonly kind = "shaders";
  readonly #gl: WebGL2RenderingContext;
  readonly #shaders: Shaders;
  #frames = 0;

  /** An untrusted GPU is tested, and is passed over in silence if it is not a real one. */
  static open(
    host: Host,
    isTrusted: boolean,
  ): WebGlPresenter | null {
    // The canvas has alpha, which the shaders leave at 1, since some browsers are slower without.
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
    return gl && (isTrusted || !isEmulated(name)) ? new WebGlPresenter(host, gl, isTrusted) : null;
  }

  private constructor(
    readonly host: Host,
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
    gl.canvas.addEventListener("webglcontextlost", () => {
      this.#canvas.remove();
      host.onContextLost();
    });
    this.#shaders = new Shaders(gl as Gl, isTrusted);
  }

  newPainter(): Painter {
    const { width, height } = this.host.context.canvas;
    const gl = this.#gl;
    const painter = this.#shaders.newPainter({ width, height });
    // Sizing the canvas clears it, so it stays off the stage until it has a frame again.
    this.#canvas.remove();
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
    const { context, stage } = this.host;
    if (!stage || this.host.isHeld()) context.drawImage(canvas, 0, 0);
    if (!canvas.isConnected) stage?.append(canvas);
    this.#frames++;
  }

  /** A page may have only a few contexts, so this context is not left to the garbage collector. */
  close(): void {
    this.#canvas.remove();
    this.#shaders.abandon();
    this.#gl.getExtension("WEBGL_lose_context")?.loseContext();
  }
}
