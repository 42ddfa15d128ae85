/** One of a GPU's objects: a number in OpenGL, and an object in WebGL. */
export type Handle = NonNullable<unknown>;
type Bound = Handle | null;
type Box = [x: number, y: number, width: number, height: number];

/**
 * The subset of WebGL 2 that the shaders use. On the desktop, platform/gl implements it on OpenGL
 * ES 3.0 or OpenGL 3.3.
 */
export interface Gl {
  getError(): number;
  getParameter(name: number): unknown;
  getExtension(name: string): unknown;
  enable(capability: number): void;
  disable(capability: number): void;
  viewport(...box: Box): void;
  clearColor(red: number, green: number, blue: number, alpha: number): void;
  clear(buffers: number): void;
  colorMask(red: boolean, green: boolean, blue: boolean, alpha: boolean): void;
  blendFunc(source: number, destination: number): void;
  blendEquation(mode: number): void;
  stencilFunc(test: number, reference: number, mask: number): void;
  stencilOp(fail: number, depthFail: number, pass: number): void;
  depthFunc(test: number): void;
  depthMask(writes: boolean): void;
  polygonOffset(factor: number, units: number): void;
  cullFace(side: number): void;
  drawArraysInstanced(mode: number, first: number, count: number, instances: number): void;
  readPixels(...all: [...Box, format: number, type: number, pixels: ArrayBufferView]): void;

  finish(): void;
  createQuery(): Handle;
  beginQuery(target: number, query: Handle): void;
  endQuery(target: number): void;
  getQueryParameter(query: Handle, name: number): unknown;

  createShader(type: number): Bound;
  shaderSource(shader: Handle, source: string): void;
  compileShader(shader: Handle): void;
  getShaderInfoLog(shader: Handle): string | null;
  deleteShader(shader: Bound): void;
  createProgram(): Handle;
  attachShader(program: Handle, shader: Handle): void;
  transformFeedbackVaryings(program: Handle, names: string[], mode: number): void;
  linkProgram(program: Handle): void;
  getProgramParameter(program: Handle, name: number): unknown;
  getProgramInfoLog(program: Handle): string | null;
  useProgram(program: Bound): void;
  getUniformLocation(program: Handle, name: string): Bound;
  uniform1i(location: Bound, value: number): void;
  uniform1f(location: Bound, x: number): void;
  uniform2f(location: Bound, x: number, y: number): void;
  uniform3f(location: Bound, x: number, y: number, z: number): void;
  uniform4f(location: Bound, x: number, y: number, z: number, w: number): void;

  createBuffer(): Handle;
  bindBuffer(target: number, buffer: Bound): void;
  bindBufferBase(target: number, index: number, buffer: Bound): void;
  bindBufferRange(target: number, index: number, buffer: Bound, offset: number, size: number): void;
  bufferData(target: number, data: number | ArrayBufferView, usage: number): void;

  getBufferSubData(target: number, offset: number, data: ArrayBufferView): void;
  deleteBuffer(buffer: Bound): void;
  createVertexArray(): Handle;
  bindVertexArray(array: Bound): void;
  enableVertexAttribArray(index: number): void;
  disableVertexAttribArray(index: number): void;
  vertexAttribPointer(
    ...all: [
      index: number,
      size: number,
      type: number,
      isScaled: boolean,
      stride: number,
      offset: number,
    ]
  ): void;
  vertexAttribDivisor(index: number, divisor: number): void;
  beginTransformFeedback(mode: number): void;
  endTransformFeedback(): void;

  createTexture(): Handle;
  activeTexture(unit: number): void;
  bindTexture(target: number, texture: Bound): void;
  texStorage2D(target: number, levels: number, format: number, width: number, height: number): void;
  texSubImage2D(
    ...all: [
      target: number,
      level: number,
      ...Box,
      format: number,
      type: number,
      data: ArrayBufferView | 0,
    ]
  ): void;
  texParameteri(target: number, name: number, value: number): void;
  pixelStorei(name: number, value: number): void;
  generateMipmap(target: number): void;
  deleteTexture(texture: Bound): void;

  createFramebuffer(): Handle;
  bindFramebuffer(target: number, framebuffer: Bound): void;
  framebufferTexture2D(
    target: number,
    slot: number,
    kind: number,
    texture: Bound,
    level: number,
  ): void;
  framebufferRenderbuffer(target: number, slot: number, kind: number, renderbuffer: Bound): void;
  checkFramebufferStatus(target: number): number;
  blitFramebuffer(...all: [...Box, ...Box, buffers: number, filter: number]): void;
  deleteFramebuffer(framebuffer: Bound): void;
  createRenderbuffer(): Handle;
  bindRenderbuffer(target: number, renderbuffer: Bound): void;
  renderbufferStorageMultisample(
    ...all: [target: number, samples: number, format: number, width: number, height: number]
  ): void;
  deleteRenderbuffer(renderbuffer: Bound): void;
}

/**
 * Whether the name is of a GL renderer that runs on the CPU, where the software painter is faster.
 */
export function isEmulated(renderer: string): boolean {
  return /llvmpipe|softpipe|swrast|swiftshader|software|GDI Generic|Basic Render/i.test(renderer);
}
