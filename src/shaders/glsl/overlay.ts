import { type ShaderSource, WHOLE } from "./common.ts";

/** One frame, to be laid over another of the same size. */
export const overlay: ShaderSource = {
  vertex: WHOLE,
  fragment: `
uniform sampler2D frame;
uniform float opacity;
out vec4 color;

void main() {
  color = vec4(texelFetch(frame, ivec2(gl_FragCoord.xy), 0).rgb, 1) * opacity;
}`,
};
