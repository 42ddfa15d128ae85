import { WHITE_AMOUNT } from "../../paint/light.ts";
import { constantsOf, type ShaderSource, WHOLE } from "./common.ts";

/** The tone curve: the share of the way to white (or black) that one or two lights take a pixel. */
export const TONE = constantsOf({ WHITE_AMOUNT }) + `
uniform sampler2D light, second;
uniform vec2 exposures;               // 0 for a light that is not there
uniform sampler2D soft;               // the soft layer of one of the lights
uniform vec2 hasSoft;                 // 1 for that light
uniform vec4 softMap;                 // scale and offset from the frame to the soft layer

vec3 leftBy(sampler2D one, float exposure, float isSoftened, vec2 place) {
  if (exposure == 0.0) return vec3(1);
  vec3 amount = textureLod(one, place, 0.0).rgb;
  if (isSoftened > 0.0) amount += textureLod(soft, place * softMap.xy + softMap.zw, 0.0).rgb;
  vec3 left = 1.0 - min(amount, WHITE_AMOUNT) * exposure / WHITE_AMOUNT;
  left *= left;
  left *= left;
  return left * left;
}

vec3 toneAt(vec2 place) {
  return 1.0 - leftBy(light, exposures.x, hasSoft.x, place) * leftBy(second, exposures.y, hasSoft.y, place);
}`;

/** The lights and their halo, in one pass over the frame. Any of them may be missing. */
export const toneMap: ShaderSource = {
  vertex: WHOLE,
  fragment: TONE + `
uniform sampler2D cells;
uniform vec2 extent;                  // the halo grid's size, as a multiple of the frame's size
uniform float amount;
out vec4 color;

void main() {
  vec2 place = gl_FragCoord.xy / size;
  vec3 glow = amount > 0.0 ? min(textureLod(cells, place / extent, 0.0).rgb * amount, 1.0) : vec3(0);
  color = vec4(mix(toneAt(place), vec3(1), glow) + (scatter(gl_FragCoord.xy) - 0.5) / 300.0, 0);
}`,
};
