import type { Size } from "../image/area.ts";
import { GL } from "./constants.ts";
import type { Gl, Handle } from "./gl.ts";

export class Texture implements Size {
  readonly handle: Handle;

  /** `repeats` is for a model's texture, which tiles and has mipmaps. */
  constructor(
    readonly gl: Gl,
    readonly width: number,
    readonly height: number,
    readonly format: number = GL.RGBA8,
    readonly repeats = false,
  ) {
    const levels = repeats ? 1 + Math.log2(Math.max(width, height)) : 1;
    const filter = format === GL.RGBA32F ? GL.NEAREST : GL.LINEAR;
    this.handle = gl.createTexture();
    gl.bindTexture(GL.TEXTURE_2D, this.handle);
    gl.texStorage2D(GL.TEXTURE_2D, levels, format, width, height);
    gl.texParameteri(GL.TEXTURE_2D, GL.TEXTURE_MAG_FILTER, filter);
    gl.texParameteri(
      GL.TEXTURE_2D,
      GL.TEXTURE_MIN_FILTER,
      repeats ? GL.LINEAR_MIPMAP_LINEAR : filter,
    );
    for (const wrap of [GL.TEXTURE_WRAP_S, GL.TEXTURE_WRAP_T]) {
      gl.texParameteri(GL.TEXTURE_2D, wrap, repeats ? GL.REPEAT : GL.CLAMP_TO_EDGE);
    }
  }

  /** Uploads to a box, by default the whole texture. `stride` is the pixels per row of `data`. */
  upload(
    data: Int32Array | Float32Array,
    [x, y, width, height] = [0, 0, this.width, this.height],
    stride = width,
  ): this {
    const { gl } = this;
    const isFloat = data instanceof Float32Array;
    const view = isFloat ? data : new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
    const type = isFloat ? GL.FLOAT : GL.UNSIGNED_BYTE;
    gl.bindTexture(GL.TEXTURE_2D, this.handle);
    gl.pixelStorei(GL.UNPACK_ROW_LENGTH, stride);
    gl.texSubImage2D(GL.TEXTURE_2D, 0, x, y, width, height, GL.RGBA, type, view);
    if (this.repeats) gl.generateMipmap(GL.TEXTURE_2D);
    return this;
  }

  /** Fills all of a texture of floats from a buffer, without the CPU. */
  unpack(buffer: Handle): this {
    const { gl, width, height } = this;
    gl.bindTexture(GL.TEXTURE_2D, this.handle);
    gl.pixelStorei(GL.UNPACK_ROW_LENGTH, width);
    gl.bindBuffer(GL.PIXEL_UNPACK_BUFFER, buffer);
    gl.texSubImage2D(GL.TEXTURE_2D, 0, 0, 0, width, height, GL.RGBA, GL.FLOAT, 0);
    gl.bindBuffer(GL.PIXEL_UNPACK_BUFFER, null);
    return this;
  }

  dispose(): void {
    this.gl.deleteTexture(this.handle);
  }
}
