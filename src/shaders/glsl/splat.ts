// Adds grains to a picture of light, as software/kernels/splat.as does.
import * as look from "../../software/kernels/splat.wasm.ts";
import { ADD_LIGHT, constantsOf, type ShaderSource } from "./common.ts";

/** The colour and brightness of a grain. */
const GRAIN = constantsOf(look) + `
uniform sampler2D tints;
uniform float scale, amount, dots;
uniform vec2 interval;                // the part of the step to draw
uniform vec2 age;                     // of the first grain, and per grain
uniform vec4 ageing;                  // rise, fall, tone shift, loss per tone
uniform vec3 pass;                    // jitter, offset
uniform vec3 tones;                   // for all, by the root of speed, and by heading
out vec4 light;
out vec3 center;                      // in the target, and the dither's turn

float speedOf(vec2 velocity) {
  return sqrt(dot(velocity, velocity) + 1e-4);
}

vec3 tintOf(float own, float spent, vec2 velocity) {
  float speed = speedOf(velocity);
  float tone = own + tones.x + ageing.z * spent + tones.y * sqrt(speed) + tones.z * velocity.x / speed;
  float entry = own < 0.0 ? TONES - 1.0 - own : mod(round(tone * TONES), TONES);
  return texelFetch(tints, ivec2(entry, 0), 0).rgb * amount;
}

float glowOf(float own, float spent, vec2 velocity) {
  float speed = speedOf(velocity), falling = share((1.0 - spent - own * ageing.w) / ageing.y);
  return share(spent / ageing.x) * falling * falling * speed / (speed + SLOW);
}

void placePoint(vec2 place, float turn, bool isShown) {
  place = place * scale + pass.yz;
  center = vec3(place.x, size.y - place.y, turn);
  gl_Position = isShown ? clipped(place) : vec4(2, 2, 2, 1);
}`;

/**
 * Each instance is one of `dots` pieces of a grain's streak. A piece is a point that is large enough
 * to hold it, which takes a quarter of the vertices of a rectangle.
 */
export const streaks: ShaderSource = {
  vertex: GRAIN + `
layout(location = 0) in vec4 motion;  // place, velocity
layout(location = 1) in vec4 traits;  // tone, home, its tone
uniform float isHoming;
uniform vec4 homes;                   // drift, spacing, cover
out vec3 piece;                       // direction in the target, length

void main() {
  vec2 place = motion.xy, velocity = motion.zw;
  // Wrapped, so that its multiples keep their fractions.
  float index = float(gl_VertexID % int(BATCH)), jitter = pass.x;
  float lag = fract(index * GOLDEN + jitter), old = age.x + age.y * float(gl_VertexID);
  if (isHoming > 0.0) {
    float own = old - RECOLORED_FROM > lag * RECOLORING ? traits.w : traits.x;
    bool isSettled = distance(place, traits.yz + homes.xy) < SETTLED;
    light = isSettled ? vec4(0, 0, 0, homes.w) : vec4(tintOf(own, 0.0, velocity), 0);
    place += (fract(index * vec2(PLASTIC_X, PLASTIC_Y) + vec2(9, 11) * jitter) - 0.5) * homes.z;
  } else {
    light = vec4(tintOf(traits.x, fract(old), velocity) * glowOf(traits.x, fract(old), velocity), 0);
  }

  float duration = (interval.y - interval.x) / dots;
  float moment = interval.x + duration * (float(gl_InstanceID) + 0.5);
  float span = min(length(velocity) * duration * scale, MAX_DOTS * DOT_PITCH);
  piece = span > 1.0 ? vec3(normalize(velocity) * vec2(1, -1), span) : vec3(1, 0, 1);
  light *= duration / piece.z;
  placePoint(place + velocity * (moment - 1.0), fract(lag + 7.0 * moment), true);
  vec2 extent = abs(piece.xy) * (piece.z + 1.0) + 2.0 * abs(piece.yx);
  gl_PointSize = ceil(max(extent.x, extent.y));
}`,
  fragment: ADD_LIGHT + `
in vec4 light;
in vec3 center;
in vec3 piece;

void main() {
  vec2 off = gl_FragCoord.xy - center.xy;
  float along = dot(off, piece.xy), across = dot(off, vec2(-piece.y, piece.x));
  float cover = share(0.5 * piece.z + 0.5 - abs(along)) * share(1.0 - abs(across));
  if (cover == 0.0) discard;
  addLight(light * cover, center.z);
}`,
};

/** Each instance is one of the dots that a cell of a sheet gets in the interval. */
export const sheet: ShaderSource = {
  vertex: GRAIN + `
layout(location = 0) in vec4 motion;  // place, velocity
layout(location = 1) in vec2 left;    // the places of the neighbours in the row
layout(location = 2) in vec2 right;
layout(location = 3) in vec2 below;   // the place of the neighbour in the next row
layout(location = 4) in float own;
uniform vec3 sheet;                   // strips, greatest width, greatest length
uniform float first;                  // the index of the first cell

void main() {
  float cell = first + float(gl_VertexID), index = float(int(cell) % int(BATCH)), jitter = pass.x;
  float phase = 0.01 + 0.98 * fract(floor(index / 4.0) * GOLDEN);
  float nth = ceil(interval.x * dots - phase) + float(gl_InstanceID);
  bool isDue = nth < ceil(interval.y * dots - phase);
  bool isWhole = floor(index * sheet.x / THREADS) == floor((index + 2.0) * sheet.x / THREADS);

  vec2 before = motion.xy - left, after = right - motion.xy;
  vec2 next = sheet.z > 0.0 ? below - motion.xy : vec2(0);
  float stretch = max(dot(before, before), dot(after, after)) / (sheet.y * sheet.y);
  float slack = share(1.0 - stretch - dot(next, next) / max(sheet.z * sheet.z, 1.0));
  float spent = fract(age.x + age.y * cell), glow = glowOf(own, spent, motion.zw) * slack * slack;
  light = vec4(tintOf(own, spent, motion.zw) * glow / dots, 0);

  float u = fract(index * PLASTIC_X + jitter + nth / dots);
  float v = fract(index * PLASTIC_Y + 11.0 * jitter + nth * GOLDEN);
  vec2 place = motion.xy + (u - 0.5) * before + 0.5 * u * u * (after - before) + v * next;
  placePoint(place + motion.zw * ((nth + phase) / dots - 1.0), v, isDue && isWhole && glow > 0.0);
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
