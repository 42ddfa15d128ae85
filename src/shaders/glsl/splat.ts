// Adds grains to a picture of light, as software/kernels/streaks.as and sheet.as do.
import * as sheetKernel from "../../software/kernels/sheet.wasm.ts";
import * as streakKernel from "../../software/kernels/streaks.wasm.ts";
import { ADD_LIGHT, constantsOf, type ShaderSource } from "./common.ts";

/** The colour and brightness of a grain. */
const GRAIN = constantsOf({ ...streakKernel, ...sheetKernel }) + `
uniform sampler2D tints;
uniform float scale, amount, dots;
uniform vec2 interval;                // the part of the step to draw
uniform vec2 age;                     // of the first grain, and per grain
uniform vec4 ageing;                  // rise, fall, tone shift, loss per tone
uniform vec3 tones;                   // shift: constant, per square root of speed, per heading
out vec4 light;
out vec3 center;                      // position in the target, dither phase

float speedOf(vec2 velocity) {
  return sqrt(dot(velocity, velocity) + 1e-4);
}

vec3 tintOf(float own, float spent, vec2 velocity) {
  float speed = speedOf(velocity);
  float tone = own + tones.x + ageing.z * spent + tones.y * sqrt(speed) + tones.z * velocity.x / speed;
  float entry = own < 0.0 ? TONES - 1.0 - own : mod(round(tone * TONES), TONES);
  return texelFetch(tints, ivec2(entry, 0), 0).rgb * amount;
}

float glowOf(float own, float spent) {
  float falling = share((1.0 - spent - own * ageing.w) / ageing.y);
  return share(spent / ageing.x) * falling * falling;
}

void placePoint(vec2 place, float turn, bool isShown) {
  center = vec3(place.x, size.y - place.y, turn);
  gl_Position = isShown ? clipped(place) : vec4(2, 2, 2, 1);
}`;

/**
 * Each instance is one of `dots` pieces of a grain's streak. A piece is drawn inside a point
 * sprite, which takes one vertex where a rectangle would take four.
 */
export const streaks: ShaderSource = {
  vertex: GRAIN + `
layout(location = 0) in vec4 motion;  // place, velocity
layout(location = 1) in vec4 traits;  // tone, home position, home tone
uniform float isHoming;
uniform vec3 pass;                    // jitter, offset
uniform vec4 homes;                   // drift, spacing, cover
out vec3 piece;                       // direction in the target, length

void main() {
  vec2 place = motion.xy, velocity = motion.zw;
  // The index is wrapped, so that its multiples keep enough precision in their fractions.
  float index = float(gl_VertexID % int(BATCH)), jitter = pass.x;
  float lag = fract(index * GOLDEN + jitter), old = age.x + age.y * float(gl_VertexID);
  if (isHoming > 0.0) {
    float own = old - RECOLORED_FROM > lag * RECOLORING ? traits.w : traits.x;
    bool isSettled = distance(place, traits.yz + homes.xy) < SETTLED;
    light = isSettled ? vec4(0, 0, 0, homes.w) : vec4(tintOf(own, 0.0, velocity), 0);
    place += (fract(index * vec2(PLASTIC_X, PLASTIC_Y) + vec2(9, 11) * jitter) - 0.5) * homes.z;
  } else {
    float speed = speedOf(velocity), glow = glowOf(traits.x, fract(old)) * speed / (speed + SLOW);
    light = vec4(tintOf(traits.x, fract(old), velocity) * glow, 0);
  }

  float duration = (interval.y - interval.x) / dots;
  float moment = interval.x + duration * (float(gl_InstanceID) + 0.5);
  float span = min(length(velocity) * duration * scale, MAX_DOTS * DOT_PITCH);
  piece = span > 1.0 ? vec3(normalize(velocity) * vec2(1, -1), span) : vec3(1, 0, 1);
  light *= duration / piece.z;
  placePoint((place + velocity * (moment - 1.0)) * scale + pass.yz, fract(lag + 7.0 * moment), true);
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
layout(location = 3) in vec2 below;   // the same three places in the next row
layout(location = 4) in vec2 belowLeft;
layout(location = 5) in vec2 belowRight;
layout(location = 6) in float own;
uniform vec2 firstDot;
uniform float rowsPerStep;
uniform vec4 sheet;                   // strips per grain, greatest width, greatest length, soft area
uniform float first;                  // the index of the first cell
uniform float isSoft;                 // whether the target is the soft layer

float areaOf(vec2 a, vec2 b) {
  return abs(a.x * b.y - a.y * b.x);
}

void main() {
  int cell = int(first) + gl_VertexID;
  float index = float(cell % int(BATCH));
  float phase = 0.01 + 0.98 * fract(floor(index / 4.0) * GOLDEN);
  float nth = ceil(interval.x * dots - phase) + float(gl_InstanceID);
  bool isDue = nth < ceil(interval.y * dots - phase);
  bool isWhole = floor(index * sheet.x) == floor((index + 2.0) * sheet.x);

  vec2 before = motion.xy - left, after = right - motion.xy, next = below - motion.xy;
  float stretch = max(dot(before, before), dot(after, after)) / (sheet.y * sheet.y);
  float slack = share(1.0 - stretch - dot(next, next) / (sheet.z * sheet.z));
  float spent = fract(age.x + age.y * float(cell));
  vec2 slope = 0.5 * (before + after);
  float area = areaOf(slope, next) + SWEEP * (areaOf(slope, motion.zw) + areaOf(next, motion.zw));
  float softness = share(area * scale * scale / sheet.w - 0.5);
  float glow = glowOf(own, spent) * slack * slack *
    (isSoft > 0.0 ? softness / (SOFT_TEXEL * SOFT_TEXEL) : 1.0 - softness);
  light = vec4(tintOf(own, spent, motion.zw) * glow / dots, 0);

  float back = (nth + phase) / dots - 1.0, stagger = (1.0 - isSoft) * index * GOLDEN;
  float u = fract(firstDot.x + nth * PLASTIC_X);
  float v = fract(firstDot.y + nth * PLASTIC_Y + back * rowsPerStep + stagger);
  vec2 twist = 0.5 * (belowRight - belowLeft) - slope;
  vec2 place = motion.xy + (u - 0.5) * (before + v * twist) + 0.5 * u * u * (after - before) + v * next;
  place = (place + motion.zw * back) * scale;
  placePoint(isSoft > 0.0 ? place / SOFT_TEXEL + 1.5 : place, fract(v + index * PLASTIC_X), isDue && isWhole && glow > 0.0);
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
