export interface ShaderSource {
  readonly vertex: string;
  readonly fragment: string;
  /** The output that is kept in a buffer, where nothing is drawn. */
  readonly feedback?: string;
}

/** Declares each number that a module exports. That is how a kernel's constants reach its twin. */
export function constantsOf(module: object): string {
  return Object.entries(module).filter(([, value]) => typeof value === "number")
    .map(([name, value]) => `const float ${name} = float(${value});\n`).join("");
}

/**
 * Before every shader. Places are in pixels from the top left, and textures lie bottom up. No
 * varying is flat, since ANGLE on Metal would then rewrite the indices of each draw.
 */
export const PRELUDE = `#version 300 es
// Desktop GLSL ignores precisions, and AMD's compiler for Windows rejects the one for samplers.
#ifdef GL_ES
precision highp float;
precision highp int;
precision highp sampler2D;
#endif
uniform vec2 size;

vec4 clipped(vec2 place) {
  return vec4((2.0 * place / size - 1.0) * vec2(1, -1), 0, 1);
}

float share(float value) {
  return clamp(value, 0.0, 1.0);
}

// From 0 to 1, and spread evenly over any few pixels.
float scatter(vec2 pixel) {
  return fract(dot(pixel, vec2(0.754878, 0.56984)));
}
`;

/** One triangle over the whole target. */
export const WHOLE = `
void main() {
  gl_Position = vec4(4 * (gl_VertexID & 1) - 1, 2 * (gl_VertexID & 2) - 1, 0, 1);
}`;

/**
 * A half float drops a small amount that is added to a bright pixel. But it adds multiples of 1/512
 * exactly, so each amount is rounded to one of those: up or down, in turns that even out.
 */
export const ADD_LIGHT = `
out vec4 added;

void addLight(vec4 amount, float turn) {
  added = floor(512.0 * amount + fract(scatter(gl_FragCoord.xy) + turn)) / 512.0;
}`;
