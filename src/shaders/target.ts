import type { Size } from "../image/area.ts";
import { GL } from "./constants.ts";
import type { Gl, Handle } from "./gl.ts";
import { Texture } from "./texture.ts";

/** Somewhere to draw. `framebuffer` is null for the window. */
export interface Target extends Size {
  readonly framebuffer: Handle | null;
}

/** An offscreen target, which starts out transparent. */
export class Offscreen implements Target {
  readonly framebuffer: Handle;
  /** Null for a multisampled target, which must be resolved into a target that has a texture. */
  readonly texture: Texture | null = null;
  readonly #renderbuffers: Handle[] = [];

  constructor(
    readonly gl: Gl,
    readonly width: number,
    readonly height: number,
    format: number = GL.RGBA8,
    readonly samples = 0,
  ) {
    this.framebuffer = gl.createFramebuffer();
    if (samples > 0) this.#attach(GL.COLOR_ATTACHMENT0, format);
    else {
      const { handle } = this.texture = new Texture(gl, width, height, format);
      gl.bindFramebuffer(GL.FRAMEBUFFER, this.framebuffer);
      gl.framebufferTexture2D(GL.FRAMEBUFFER, GL.COLOR_ATTACHMENT0, GL.TEXTURE_2D, handle, 0);
    }
    clear(gl, this);
  }

  /** Attaches a depth and stencil buffer, unless the target already has one. */
  needDepthAndStencil(): void {
    if (this.#renderbuffers.length > Math.sign(this.samples)) return;
    this.#attach(GL.DEPTH_STENCIL_ATTACHMENT, GL.DEPTH24_STENCIL8);
    this.gl.clear(GL.DEPTH_BUFFER_BIT | GL.STENCIL_BUFFER_BIT);
  }

  dispose(): void {
    this.gl.deleteFramebuffer(this.framebuffer);
    this.texture?.dispose();
    for (const renderbuffer of this.#renderbuffers) this.gl.deleteRenderbuffer(renderbuffer);
  }

  #attach(slot: number, format: number): void {
    const { gl, samples, width, height } = this;
    const renderbuffer = gl.createRenderbuffer();
    gl.bindRenderbuffer(GL.RENDERBUFFER, renderbuffer);
    gl.renderbufferStorageMultisample(GL.RENDERBUFFER, samples, format, width, height);
    gl.bindFramebuffer(GL.FRAMEBUFFER, this.framebuffer);
    gl.framebufferRenderbuffer(GL.FRAMEBUFFER, slot, GL.RENDERBUFFER, renderbuffer);
    this.#renderbuffers.push(renderbuffer);
  }
}

/** Fills a target with an opaque colour or, if no colour is given, makes the target transparent. */
export function clear(gl: Gl, { framebuffer }: Target, color?: number): void {
  const [red, green, blue] = channelsOf(color ?? 0);
  gl.bindFramebuffer(GL.FRAMEBUFFER, framebuffer);
  gl.clearColor(red, green, blue, Number(color !== undefined));
  gl.clear(GL.COLOR_BUFFER_BIT | GL.DEPTH_BUFFER_BIT);
}

export function channelsOf(color: number): number[] {
  return [16, 8, 0].map((shift) => (color >> shift & 255) / 255);
}

/** Copies all of one target to the top left of another, magnified to `size`. */
export function blit(gl: Gl, from: Target, to: Target, { width, height }: Size = to): void {
  const isWhole = width === from.width && height === from.height;
  const source = [0, 0, from.width, from.height] as const;
  const destination = [0, to.height - height, width, to.height] as const;
  gl.bindFramebuffer(GL.READ_FRAMEBUFFER, from.framebuffer);
  gl.bindFramebuffer(GL.DRAW_FRAMEBUFFER, to.framebuffer);
  gl.blitFramebuffer(
    ...source,
    ...destination,
    GL.COLOR_BUFFER_BIT,
    isWhole ? GL.NEAREST : GL.LINEAR,
  );
}
