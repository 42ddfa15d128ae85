import { WHITE_AMOUNT } from "../../raster/light.ts";
import { constantsOf, type ShaderSource, WHOLE } from "./common.ts";

/** How much of the gap to white, or to black, the light closes. */
export const toneMap: ShaderSource = {
  vertex: WHOLE,
  fragment: constantsOf({ WHITE_AMOUNT }) + `
uniform sampler2D light;
uniform float exposure;
out vec4 color;

void main() {
  vec3 amount = min(texelFetch(light, ivec2(gl_FragCoord.xy), 0).rgb, WHITE_AMOUNT) * exposure;
  vec3 left = 1.0 - amount / WHITE_AMOUNT;
  left *= left;
  left *= left;
  color = vec4(1.0 - left * left + (scatter(gl_FragCoord.xy) - 0.5) / 300.0, 0);
}`,
};
