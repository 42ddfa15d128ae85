import { FIRST_COVER, FULL_COVER, SLANT } from "../../software/kernels/pixels.wasm.ts";
import { constantsOf, type ShaderSource } from "./common.ts";

/** Textured rectangles. Textures and tints are in BGRA order. */
export const quads: ShaderSource = {
  vertex: `
layout(location = 0) in vec4 target;
layout(location = 1) in vec4 source;
layout(location = 2) in vec4 pixel;
out vec2 texel;
out vec4 tint;

void main() {
  vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1);
  texel = mix(source.xy, source.zw, corner);
  tint = pixel.bgra;
  gl_Position = clipped(mix(target.xy, target.zw, corner));
}`,
  fragment: constantsOf({ FIRST_COVER, FULL_COVER, SLANT }) + `
uniform sampler2D image, cover;
uniform float isSilhouette;
uniform vec2 covering;                // exposure, and the least cover
uniform vec2 band;                    // x on the first row, and 1 / half-width
in vec2 texel;
in vec4 tint;
out vec4 color;

void main() {
  color = texture(image, texel).bgra;
  color = mix(color, color.aaaa, isSilhouette) * tint;
  float off = (gl_FragCoord.x + SLANT * (size.y - gl_FragCoord.y) - band.x) * band.y, rest = share(1.0 - off * off);
  color *= rest * rest;
  if (covering.y >= 1.0) return;
  float covered = texelFetch(cover, ivec2(gl_FragCoord.xy), 0).a * covering.x;
  color *= clamp((covered - FIRST_COVER) / (FULL_COVER - FIRST_COVER), covering.y, 1.0);
}`,
};
