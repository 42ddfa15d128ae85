import * as look from "../../software/kernels/splat.wasm.ts";
import { ADD_LIGHT, constantsOf, type ShaderSource } from "./common.ts";

/** Each instance is one slot of a step's time, and draws any dot of a streak that falls in that. software/kernels/splat.as is its twin. */
export const splat: ShaderSource = {
  vertex: constantsOf(look) + `
layout(location = 0) in vec4 motion;  // place, velocity
layout(location = 1) in vec4 traits;  // tone, home, its tone
uniform sampler2D tints;
uniform float scale, breadth, maxDots, amount, isHoming;
uniform vec2 age;                     // of the first grain, and per grain
uniform float firstSlot;
uniform vec3 pass;                    // jitter, offset
uniform vec3 tones;                   // for all, by the root of speed, and by heading
uniform vec4 homes;                   // drift, spacing, cover
out vec4 light;
out vec3 center;                      // in the target, and the dither's turn

void main() {
  vec2 place = motion.xy, velocity = motion.zw;
  // Wrapped, so that its multiples keep their fractions.
  float index = float(gl_VertexID % int(BATCH)), jitter = pass.x;
  float speed = sqrt(dot(velocity, velocity) + 1e-4), lag = fract(index * GOLDEN + jitter);
  float old = age.x + age.y * float(gl_VertexID);
  float own = isHoming > 0.0 && old - RECOLORED_FROM > lag * RECOLORING ? traits.w : traits.x;
  float tone = own + tones.x + tones.y * sqrt(speed) + tones.z * velocity.x / speed;
  float entry = own < 0.0 ? TONES - 1.0 - own : mod(round(tone * TONES), TONES), glow = 1.0, cover = 0.0;

  if (isHoming > 0.0) {
    cover = float(distance(place, traits.yz + homes.xy) < SETTLED);
    place += (fract(index * vec2(PLASTIC_X, PLASTIC_Y) + vec2(9, 11) * jitter) - 0.5) * homes.z;
  } else {
    float spent = fract(old);
    glow = min(min(spent / SWELLING, 1.0), (1.0 - spent) / DIMMING) * speed / (speed + SLOW);
  }

  float dots = min(floor(speed * scale / (DOT_PITCH * breadth)) + 1.0, maxDots);
  float slot = maxDots - 1.0 - firstSlot - float(gl_InstanceID), nth = ceil(slot * dots / maxDots - lag);
  float back = (nth + lag) / dots;
  vec3 tint = texelFetch(tints, ivec2(entry, 0), 0).rgb;
  light = mix(vec4(tint * amount, 0), vec4(0, 0, 0, homes.w), cover) * glow / dots;
  place = (place - velocity * back) * scale + pass.yz;
  center = vec3(place.x, size.y - place.y, lag);
  gl_Position = nth < ceil((slot + 1.0) * dots / maxDots - lag) ? clipped(place) : vec4(2, 2, 2, 1);
  gl_PointSize = 2.0;
}`,
  fragment: ADD_LIGHT + `
in vec4 light;
in vec3 center;

void main() {
  vec2 near = max(1.0 - abs(gl_FragCoord.xy - center.xy), 0.0);
  addLight(light * near.x * near.y, center.z);
}`,
};
