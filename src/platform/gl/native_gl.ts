import { GL } from "../../shaders/constants.ts";
import type { Gl, Handle } from "../../shaders/gl.ts";
import { cString, stringAt } from "../ffi/native.ts";
import { DESKTOP_CONSTANTS, LIKE_WEBGL } from "./abi.ts";
import { bind, type Callable, type Name } from "./bind.ts";

const MAX_LOG = 1024;

/** An OpenGL ES 3 or OpenGL 3.3 context, made by SDL or EGL. */
export interface GlContext {
  addressOf(name: string): Deno.PointerValue;
  /** Nearly free if the context is already current. Returns false once the context is closed. */
  makeCurrent(): boolean;
  swap(): void;
  close(): void;
}

/**
 * Wraps a native context in the WebGL API. Each call makes the context current first, because there
 * may be several windows.
 */
export function webGlOf(context: GlContext): Gl {
  const bound = new Map<Name, Callable>();
  const call = (name: Name, ...values: unknown[]): unknown => {
    // The context may be closed: a scene deletes its old objects only after moving to a new
    // context.
    if (!context.makeCurrent()) return 0;
    if (!bound.has(name)) bound.set(name, bind(name, context.addressOf(name)));
    return bound.get(name)!(...values);
  };
  // Passing a new array to C moves it off the heap, which takes longer than the call.
  const answer = new Int32Array(1);
  const ask = (name: Name, ...values: unknown[]): number => {
    answer[0] = 0;
    call(name, ...values, answer);
    return answer[0];
  };
  const logOf = (name: Name) => (object: Handle): string => {
    const log = new Uint8Array(MAX_LOG);
    const length = new Int32Array(1);
    call(name, object, MAX_LOG, length, log);
    return new TextDecoder().decode(log.subarray(0, length[0]));
  };
  const deleting = (name: Name) => (object: Handle | null): void =>
    void call(name, 1, Uint32Array.of(Number(object)));

  const extensions = Array.from(
    { length: ask("glGetIntegerv", GL.NUM_EXTENSIONS) },
    (_, i) => stringAt(call("glGetStringi", GL.EXTENSIONS, i) as Deno.PointerValue),
  );
  const isDesktop = !stringAt(call("glGetString", GL.VERSION) as Deno.PointerValue).startsWith(
    "OpenGL ES",
  );
  const robustness = (["KHR", "EXT"] as const).find((by) =>
    !isDesktop && extensions.includes(`GL_${by}_robustness`)
  );
  if (isDesktop) call("glEnable", DESKTOP_CONSTANTS.GL_PROGRAM_POINT_SIZE);

  const unlike = {
    getError: () =>
      robustness && call(`glGetGraphicsResetStatus${robustness}`)
        ? GL.CONTEXT_LOST
        : call("glGetError") as number,
    getParameter: (name) =>
      name === GL.RENDERER
        ? stringAt(call("glGetString", name) as Deno.PointerValue)
        : ask("glGetIntegerv", name),
    // We ask only about float render targets and timer queries, which are both core in OpenGL 3.3.
    getExtension: (name) => isDesktop || extensions.includes(`GL_${name.replace("_webgl2", "")}`),
    createQuery: () => ask("glGenQueries", 1),
    getQueryParameter: (query, name) => ask("glGetQueryObjectuiv", query, name) >>> 0,
    shaderSource: (shader, source) =>
      void call(
        "glShaderSource",
        shader,
        1,
        listOf([isDesktop ? source.replace("300 es", "330 core") : source]),
        null,
      ),
    transformFeedbackVaryings: (program, names, mode) =>
      void call("glTransformFeedbackVaryings", program, names.length, listOf(names), mode),
    getShaderInfoLog: logOf("glGetShaderInfoLog"),
    getProgramInfoLog: logOf("glGetProgramInfoLog"),
    getProgramParameter: (program, name) => ask("glGetProgramiv", program, name),
    getUniformLocation: (program, name) =>
      call("glGetUniformLocation", program, cString(name)) as number,
    bufferData: (target, data, usage) =>
      void call(
        "glBufferData",
        target,
        ...typeof data === "number" ? [data, null] : [data.byteLength, data],
        usage,
      ),
    getBufferSubData(target, offset, data): void {
      const mapped = call("glMapBufferRange", target, offset, data.byteLength, GL.MAP_READ_BIT);
      if (!mapped) return;
      new Deno.UnsafePointerView(mapped as Deno.PointerObject).copyInto(
        data as Uint8Array<ArrayBuffer>,
      );
      call("glUnmapBuffer", target);
    },
    // With a buffer bound to unpack from, the pointer is an offset into it.
    texSubImage2D: (...all) =>
      void call("glTexSubImage2D", ...all.slice(0, -1), all.at(-1) || null),
    createBuffer: () => ask("glGenBuffers", 1),
    createVertexArray: () => ask("glGenVertexArrays", 1),
    createTexture: () => ask("glGenTextures", 1),
    createFramebuffer: () => ask("glGenFramebuffers", 1),
    createRenderbuffer: () => ask("glGenRenderbuffers", 1),
    deleteBuffer: deleting("glDeleteBuffers"),
    deleteTexture: deleting("glDeleteTextures"),
    deleteFramebuffer: deleting("glDeleteFramebuffers"),
    deleteRenderbuffer: deleting("glDeleteRenderbuffers"),
  } satisfies Partial<Gl>;

  const alike = (Object.keys(LIKE_WEBGL) as Name[]).map((name) => [
    name[2].toLowerCase() + name.slice(3),
    // In C, a null object is 0 and a boolean is a byte.
    (...values: unknown[]) =>
      call(name, ...values.map((v) => ArrayBuffer.isView(v) ? v : Number(v))),
  ]);
  return { ...Object.fromEntries(alike), ...unlike };
}

/**
 * Builds a C `char **`. The strings follow the pointers in one buffer, so they live as long as the
 * pointers do.
 */
function listOf(texts: readonly string[]): Uint8Array {
  const strings = texts.map(cString);
  const bytes = new Uint8Array(strings.reduce((sum, { length }) => sum + 8 + length, 0));
  const start = Deno.UnsafePointer.value(Deno.UnsafePointer.of(bytes));
  let at = 8 * strings.length;
  strings.forEach((string, i) => {
    new DataView(bytes.buffer).setBigUint64(8 * i, start + BigInt(at), true);
    bytes.set(string, at);
    at += string.length;
  });
  return bytes;
}
