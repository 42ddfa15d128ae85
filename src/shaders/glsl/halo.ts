import { HALO_REACH } from "../../paint/halo.ts";
import { type ShaderSource, WHOLE } from "./common.ts";
import { TONE } from "./tone_map.ts";

// The passes that compute a halo (bloom), which the tone map then draws. The CPU version is in
// software/kernels/upscale.as.

/**
 * The bright pass: the mean squared excess over `floorColor`, at a grid of samples in each cell.
 */
export const bright: ShaderSource = {
  vertex: WHOLE,
  fragment: TONE + `
uniform sampler2D frame;              // read only if there are no lights
uniform vec2 extent;                  // the grid's size, as a multiple of the frame's size
uniform vec3 background, floorColor;
uniform float isSubtractive, taps;
out vec4 color;

void main() {
  color = vec4(0);
  for (float y = 0.5; y < taps; y++) {
    for (float x = 0.5; x < taps; x++) {
      vec2 place = (floor(gl_FragCoord.xy) + vec2(x, y) / taps) / size * extent;
      vec3 level = exposures.x > 0.0
        ? mix(abs(isSubtractive - background), vec3(1), toneAt(place))
        : abs(isSubtractive - textureLod(frame, place, 0.0).rgb);
      vec3 past = max(level - floorColor, 0.0);
      color.rgb += past * past / (taps * taps);
    }
  }
}`,
};

export const blur: ShaderSource = {
  vertex: WHOLE,
  fragment: `
uniform sampler2D cells, weights;
uniform vec2 direction;
out vec4 color;

void main() {
  color = vec4(0);
  for (int i = 0; i <= 2 * ${HALO_REACH}; i++) {
    vec2 cell = gl_FragCoord.xy + direction * float(i - ${HALO_REACH});
    if (cell != clamp(cell, vec2(0), size)) continue;
    color += texelFetch(cells, ivec2(cell), 0) * texelFetch(weights, ivec2(i, 0), 0).r;
  }
}`,
};
