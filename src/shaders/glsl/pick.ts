import type { ShaderSource } from "./common.ts";

/** The width of a texture that stores an array of vectors. */
export const VECTORS_A_ROW = 1024;

/**
 * Resamples an array of vectors into a buffer. The CPU version is `picksOf` in physics/swarm.ts.
 */
export const pick: ShaderSource = {
  feedback: "picked",
  vertex: `
uniform sampler2D vectors;
uniform float ratio, count;
uniform vec4 factors;
out vec4 picked;

void main() {
  // An exact copy gets no jitter: rounding could pick the next grain, and a sheet depends on their
  // order.
  float between = ratio == 1.0 ? 0.0 : fract(float(gl_VertexID % ${VECTORS_A_ROW}) * sqrt(2.0));
  int i = int(min((float(gl_VertexID) + between) * ratio, count - 1.0));
  picked = factors * texelFetch(vectors, ivec2(i % ${VECTORS_A_ROW}, i / ${VECTORS_A_ROW}), 0);
  gl_Position = vec4(0, 0, 0, 1);
  gl_PointSize = 1.0;
}`,
  fragment: "out vec4 unused; void main() { unused = vec4(0); }",
};

/** Copies one buffer to another, by transform feedback. */
export const copy: ShaderSource = {
  feedback: "copied",
  vertex: `
layout(location = 0) in vec4 given;
out vec4 copied;

void main() {
  copied = given;
  gl_Position = vec4(0, 0, 0, 1);
  gl_PointSize = 1.0;
}`,
  fragment: pick.fragment,
};
