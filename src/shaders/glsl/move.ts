import * as law from "../../physics/kernels/dust.wasm.ts";
import { constantsOf, type ShaderSource } from "./common.ts";
import { VECTORS_A_ROW } from "./pick.ts";

/** One step of each grain. physics/kernels/dust.as is its twin. */
export const move: ShaderSource = {
  feedback: "moved",
  vertex: constantsOf(law) + `
layout(location = 0) in vec4 motion;  // place, velocity
layout(location = 1) in vec4 traits;  // tone, home, its tone
uniform sampler2D attractors;
uniform float count, threshold, keep, isLinear, isHoming;
uniform float flight;
uniform vec2 remaining, drift;        // the first: for the first grain, and per grain
uniform vec3 pointer;                 // place, share
out vec4 moved;

void main() {
  vec2 place = motion.xy, velocity = motion.zw, index = vec2(1, gl_VertexID);
  float hold = 0.0;
  if (isHoming > 0.0) {
    vec2 away = place - pointer.xy;
    float gust = share(pointer.z * (1.0 - dot(away, away) / (GUST_RADIUS * GUST_RADIUS)));
    float left = dot(remaining, index), time = max(max(left, min(-0.5 * left, HEALING)), LANDING);
    hold = share((1.0 - left / flight) / BINDING) * (1.0 - gust);
    velocity += hold * (6.0 * (traits.yz + drift - place) / time - 4.0 * velocity) / time + away * gust * GUST;
  }
  for (int i = 0; i < int(count); i++) {
    vec3 body = texelFetch(attractors, ivec2(i % ${VECTORS_A_ROW}, i / ${VECTORS_A_ROW}), 0).xyz;
    vec2 toward = body.xy - place;
    float squared = dot(toward, toward), soft = squared + SOFTENING * SOFTENING;
    float pull = body.z * (1.0 - hold) / (isLinear > 0.0 ? 1.0 : soft * sqrt(soft));
    velocity += toward * (squared < threshold * threshold ? -pull : pull);
  }
  velocity *= mix(keep, 1.0, hold);
  moved = vec4(place + velocity, velocity);
  gl_Position = vec4(0, 0, 0, 1);
  gl_PointSize = 1.0;
}`,
  fragment: "out vec4 unused; void main() { unused = vec4(0); }",
};
