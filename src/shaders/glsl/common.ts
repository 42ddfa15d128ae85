export interface ShaderSource {
  readonly vertex: string;
  readonly fragment: string;
  /** The output to capture by transform feedback, for a program that draws nothing. */
  readonly feedback?: string;
}

/**
 * GLSL declarations of a module's numeric exports, so that a shader shares its kernel's constants.
 */
export function constantsOf(module: object): string {
  return Object.entries(module).filter(([, value]) => typeof value === "number")
    .map(([name, value]) => `const float ${name} = float(${value});\n`).join("");
}

/**
 * Prepended to every shader. Positions are in pixels from the top left, and textures are stored
 * bottom up. No varying is flat, since ANGLE on Metal would then rewrite the indices of each draw.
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

// Dither noise from 0 to 1, evenly distributed over any small group of pixels.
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
 * A small amount added to a bright half-float pixel is lost to rounding. Multiples of 1/512 add
 * exactly, so each amount is rounded to such a multiple, with a dither that preserves the mean.
 */
export const ADD_LIGHT = `
out vec4 added;

void addLight(vec4 amount, float turn) {
  added = floor(512.0 * amount + fract(scatter(gl_FragCoord.xy) + turn)) / 512.0;
}`;
