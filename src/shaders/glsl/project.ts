import { type ShaderSource, WHOLE } from "./common.ts";

/** Draws a frame, or part of a frame, rotated. The CPU version is software/kernels/project.as. */
export const project: ShaderSource = {
  vertex: WHOLE,
  fragment: `
uniform sampler2D frame;
uniform vec2 origin, across, down;
out vec4 color;

void main() {
  vec2 here = gl_FragCoord.xy / size, there = origin + here.x * across + (1.0 - here.y) * down;
  color = texture(frame, vec2(there.x, 1.0 - there.y));
}`,
};
