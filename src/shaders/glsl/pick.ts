import type { ShaderSource } from "./common.ts";

/** Vectors lie in a texture that is this wide. */
export const VECTORS_A_ROW = 1024;

/** Fills a buffer from more or fewer vectors. `picksOf` in physics/swarm.ts is its twin. */
export const pick: ShaderSource = {
  feedback: "picked",
  vertex: `
uniform sampler2D vectors;
uniform float ratio, count;
uniform vec4 factors;
out vec4 picked;

void main() {
  // Rounding must not move a grain of an exact copy, since a sheet depends on their order.
  float between = ratio == 1.0 ? 0.0 : fract(float(gl_VertexID % ${VECTORS_A_ROW}) * sqrt(2.0));
  int i = int(min((float(gl_VertexID) + between) * ratio, count - 1.0));
  picked = factors * texelFetch(vectors, ivec2(i % ${VECTORS_A_ROW}, i / ${VECTORS_A_ROW}), 0);
  gl_Position = vec4(0, 0, 0, 1);
  gl_PointSize = 1.0;
}`,
  fragment: "out vec4 unused; void main() { unused = vec4(0); }",
};

/** Fills a buffer from another, as it is. */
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
