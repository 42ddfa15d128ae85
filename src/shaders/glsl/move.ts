import * as law from "../../physics/kernels/dust.wasm.ts";
import { constantsOf, type ShaderSource } from "./common.ts";
import { VECTORS_A_ROW } from "./pick.ts";

const COMMON = constantsOf(law) + `
layout(location = 0) in vec4 motion;  // place, velocity
layout(location = 1) in vec4 traits;  // tone, home position, home tone
uniform sampler2D vectors;            // attractors or ripples, and then waves
uniform float count;                  // the number of attractors or ripples
out vec4 moved;

vec4 vectorAt(int i) {
  return texelFetch(vectors, ivec2(i % ${VECTORS_A_ROW}, i / ${VECTORS_A_ROW}), 0);
}

float sine(float turns) {
  float rest = fract(turns + 0.5) - 0.5, squared = rest * rest;
  return rest * (1.0 - 4.0 * squared) * (6.2 - 10.63 * squared);
}

float pushOf(vec4 wave, vec2 place) {
  return sine(dot(place, wave.xy) + wave.z) * wave.w;
}`;

/** Moves each grain one step. The CPU version is physics/kernels/dust.as. */
export const move: ShaderSource = {
  feedback: "moved",
  vertex: COMMON + `
uniform float threshold, keep, isLinear, isHoming, hasWind, lift;
uniform float flight;
uniform vec2 remaining, drift;        // remaining: steps for the first grain, and extra steps per grain
uniform vec3 pointer;                 // place, share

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
    vec3 body = vectorAt(i).xyz;
    vec2 toward = body.xy - place;
    float squared = dot(toward, toward), soft = squared + SOFTENING * SOFTENING;
    float pull = body.z * (1.0 - hold) / (isLinear > 0.0 ? 1.0 : soft * sqrt(soft));
    velocity += toward * (squared < threshold * threshold ? -pull : pull);
  }
  for (int i = 0; i < int(hasWind * WAVES); i++) {
    vec4 wave = vectorAt(int(count) + i);
    velocity += vec2(wave.y, -wave.x) * pushOf(wave, place);
  }
  velocity.y -= lift;
  velocity *= mix(keep, 1.0, hold);
  moved = vec4(place + velocity, velocity);
  gl_Position = vec4(0, 0, 0, 1);
  gl_PointSize = 1.0;
}`,
  fragment: "out vec4 unused; void main() { unused = vec4(0); }",
};

/** Where each ray lands under rippling water, as `refract` in physics/kernels/dust.as. */
export const refracted: ShaderSource = {
  feedback: "moved",
  vertex: COMMON + `
void main() {
  vec2 home = traits.yz, place = home;
  for (int i = 0; i < int(count); i++) {
    vec4 ripple = vectorAt(i);
    vec2 away = home - ripple.xy;
    float span = sqrt(dot(away, away) + SOFTENING * SOFTENING);
    float behind = share((ripple.w - span) / RIPPLE_TRAIN);
    float envelope = 6.75 * behind * (1.0 - behind) * (1.0 - behind);
    float turns = behind * RIPPLE_TRAIN / RIPPLE_LENGTH * (1.0 + 0.7 * behind);
    place += away * sine(turns) * envelope * ripple.z / span;
  }
  for (int i = 0; i < int(WAVES); i++) {
    vec4 wave = vectorAt(int(count) + i);
    place += wave.xy * pushOf(wave, home);
  }
  moved = vec4(place, place - motion.xy);
  gl_Position = vec4(0, 0, 0, 1);
  gl_PointSize = 1.0;
}`,
  fragment: move.fragment,
};
