import { type ShaderSource, WHOLE } from "./common.ts";

/** A coarse picture of light, magnified smoothly. The CPU version is software/kernels/glow.as. */
export const glow: ShaderSource = {
  vertex: WHOLE,
  fragment: `
uniform sampler2D nodes;              // full floats, which not every GPU can filter
uniform float cell, gain;
out vec4 added;

void main() {
  vec2 place = (vec2(gl_FragCoord.x, size.y - gl_FragCoord.y) - 0.5) / cell;
  ivec2 node = ivec2(place);
  vec2 part = place - vec2(node);
  vec4 upper = mix(texelFetch(nodes, node, 0), texelFetch(nodes, node + ivec2(1, 0), 0), part.x);
  vec4 lower = mix(texelFetch(nodes, node + ivec2(0, 1), 0), texelFetch(nodes, node + 1, 0), part.x);
  added = gain * mix(upper, lower, part.y);
}`,
};
