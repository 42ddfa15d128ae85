import { GL } from "./constants.ts";
import type { Gl, Handle } from "./gl.ts";
import { PRELUDE, type ShaderSource } from "./glsl/common.ts";
import { Texture } from "./texture.ts";

/** A uniform is a float, a vector of floats or a texture. A boolean is passed as 0 or 1. */
export type Uniforms = Readonly<Record<string, number | boolean | readonly number[] | Texture>>;

/** A uniform's location and last value. OpenGL keeps the value, so an unchanged value is not sent again. */
interface Slot {
  readonly at: Handle | null;
  values: readonly number[];
}

/** A linked vertex and fragment shader. It is freed with its context. */
export class Program {
  readonly #gl: Gl;
  readonly #handle: Handle;
  readonly #slots = new Map<string, Slot>();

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
      const value = uniforms[name];
      const slot = this.#slotOf(name);
      if (value instanceof Texture) {
        gl.activeTexture(GL.TEXTURE0 + unit);
        gl.bindTexture(GL.TEXTURE_2D, value.handle);
        gl.uniform1i(slot.at, unit++);
      } else this.#setFloats(slot, typeof value === "object" ? value : [Number(value)]);
    }
  }

  #setFloats(slot: Slot, values: readonly number[]): void {
    if (values.every((value, i) => value === slot.values[i])) return;
    const gl = this.#gl;
    const [x, y, z, w] = slot.values = [...values];
    if (values.length === 1) gl.uniform1f(slot.at, x);
    else if (values.length === 2) gl.uniform2f(slot.at, x, y);
    else if (values.length === 3) gl.uniform3f(slot.at, x, y, z);
    else gl.uniform4f(slot.at, x, y, z, w);
  }

  #slotOf(name: string): Slot {
    if (!this.#slots.has(name)) {
      this.#slots.set(name, { at: this.#gl.getUniformLocation(this.#handle, name), values: [] });
    }
    return this.#slots.get(name)!;
  }
}
