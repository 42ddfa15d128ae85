import { GL } from "./constants.ts";
import type { Gl, Handle } from "./gl.ts";
import { PRELUDE, type ShaderSource } from "./glsl/common.ts";
import { Texture } from "./texture.ts";

/** A uniform is a float, a vector of floats or a texture. A boolean is passed as 0 or 1. */
export type Uniforms = Readonly<Record<string, number | boolean | readonly number[] | Texture>>;

/** A linked vertex and fragment shader. It is freed with its context. */
export class Program {
  readonly #gl: Gl;
  readonly #handle: Handle;
  readonly #locations = new Map<string, Handle | null>();

  constructor(gl: Gl, name: string, { vertex, fragment, feedback }: ShaderSource) {
    const program = this.#handle = gl.createProgram();
    this.#gl = gl;
    const shaders = [vertex, fragment].map((source, i) => {
      const shader = gl.createShader(i === 0 ? GL.VERTEX_SHADER : GL.FRAGMENT_SHADER)!;
      gl.shaderSource(shader, PRELUDE + source);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
      return shader;
    });
    if (feedback) gl.transformFeedbackVaryings(program, [feedback], GL.INTERLEAVED_ATTRIBS);
    gl.linkProgram(program);
    if (!gl.getProgramParameter(program, GL.LINK_STATUS)) {
      const logs = [...shaders.map((s) => gl.getShaderInfoLog(s)), gl.getProgramInfoLog(program)];
      throw new Error(`the ${name} shader does not compile (${logs.join("").split("\n")[0]})`);
    }
    for (const shader of shaders) gl.deleteShader(shader);
  }

  use(uniforms: Uniforms): void {
    const gl = this.#gl;
    let unit = 0;
    gl.useProgram(this.#handle);
    for (const name in uniforms) {
      const value = uniforms[name], at = this.#locate(name);
      if (value instanceof Texture) {
        gl.activeTexture(GL.TEXTURE0 + unit);
        gl.bindTexture(GL.TEXTURE_2D, value.handle);
        gl.uniform1i(at, unit++);
      } else if (typeof value !== "object") gl.uniform1f(at, Number(value));
      else if (value.length === 2) gl.uniform2f(at, value[0], value[1]);
      else if (value.length === 3) gl.uniform3f(at, value[0], value[1], value[2]);
      else gl.uniform4f(at, value[0], value[1], value[2], value[3]);
    }
  }

  #locate(name: string): Handle | null {
    const locations = this.#locations;
    if (!locations.has(name)) locations.set(name, this.#gl.getUniformLocation(this.#handle, name));
    return locations.get(name)!;
  }
}
