import { END_RADII, MAX_RADIUS } from "../../software/kernels/threads.wasm.ts";
import { constantsOf, type ShaderSource } from "./common.ts";

/** Fine lines with a colour at each end. The CPU version is software/kernels/threads.as. */
export const threads: ShaderSource = {
  vertex: constantsOf({ END_RADII, MAX_RADIUS }) + `
layout(location = 0) in vec2 start;
layout(location = 1) in vec3 startAmounts;
layout(location = 2) in vec2 end;
layout(location = 3) in vec3 endAmounts;
uniform float radius;
out vec3 light;
out vec3 local;                       // across in radii, and the fades of the two ends

void main() {
  float reach = min(radius, MAX_RADIUS);
  float span = max(distance(start, end), 1e-3);
  float isEnd = float(gl_VertexID & 1);
  float side = gl_VertexID < 2 ? -1.0 : 1.0;
  vec2 along = (end - start) / span;
  light = mix(startAmounts, endAmounts, isEnd);
  local = vec3(side, vec2(isEnd, 1.0 - isEnd) * span / (END_RADII * reach));
  gl_Position = clipped(mix(start, end, isEnd) + vec2(-along.y, along.x) * side * reach);
}`,
  fragment: `
in vec3 light;
in vec3 local;
out vec4 added;

void main() {
  float bell = max(1.0 - local.x * local.x, 0.0);
  added = vec4(light * bell * bell * share(min(local.y, local.z)), 0);
}`,
};

/** Triangles with a colour at each corner. The CPU version is software/kernels/triangles.as. */
export const triangles: ShaderSource = {
  vertex: `
layout(location = 0) in vec2 corner;
layout(location = 1) in vec3 amounts;
out vec3 light;

void main() {
  light = amounts;
  gl_Position = clipped(corner);
}`,
  fragment: `
in vec3 light;
out vec4 added;

void main() {
  added = vec4(light, 0);
}`,
};
