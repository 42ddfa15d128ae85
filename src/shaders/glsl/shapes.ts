import * as shape from "../../software/kernels/stroke.wasm.ts";
import { TONES } from "../../software/kernels/sheet.wasm.ts";
import { ADD_LIGHT, constantsOf, type ShaderSource, WHOLE } from "./common.ts";

/**
 * A soft line or, if both ends coincide, a round spot. The CPU version is in
 * software/kernels/light.as.
 */
export const stroke: ShaderSource = {
  vertex: `
layout(location = 0) in vec4 ends;
layout(location = 1) in vec4 paint;   // amounts, radius
layout(location = 2) in float turn;
out vec4 light;                       // amounts, dither phase
out vec2 shape;                       // length, radius
out vec2 local;                       // along, across

void main() {
  float span = distance(ends.xy, ends.zw), radius = paint.w, margin = span > 0.0 ? 0.5 : radius;
  vec2 along = span > 0.0 ? (ends.zw - ends.xy) / span : vec2(1, 0);
  local = vec2((gl_VertexID & 1) == 0 ? -margin : span + margin, gl_VertexID < 2 ? -radius : radius);
  light = vec4(paint.rgb, turn);
  shape = vec2(span, radius);
  gl_Position = clipped(ends.xy + along * local.x + vec2(-along.y, along.x) * local.y);
}`,
  fragment: ADD_LIGHT + `
in vec4 light;
in vec2 shape;
in vec2 local;

void main() {
  bool isLine = shape.x > 0.0;
  vec2 off = local / shape.y * vec2(!isLine, 1);
  float bell = max(1.0 - dot(off, off), 0.0);
  float within = isLine ? share(local.x + 0.5) - share(local.x - shape.x + 0.5) : 1.0;
  addLight(vec4(light.rgb * bell * bell * within, 0), light.w);
}`,
};

/** A stroke that tapers from a round head to a point, as in software/kernels/stroke.as. */
export const taper: ShaderSource = {
  vertex: `
layout(location = 0) in vec4 ends;    // tail, head
layout(location = 1) in vec4 traits;  // radius, bow, tone, amount
uniform sampler2D tints;
uniform float gain;
out vec3 light;
out vec3 shape;                       // length, radius, bow
out vec2 local;                       // along, across

void main() {
  float span = max(distance(ends.xy, ends.zw), 0.01), reach = traits.x + 1.0, bow = traits.y;
  vec2 along = (ends.zw - ends.xy) / span;
  local.x = (gl_VertexID & 1) == 0 ? 0.0 : span + reach;
  local.y = gl_VertexID < 2 ? min(bow, 0.0) - reach : max(bow, 0.0) + reach;
  light = texelFetch(tints, ivec2(fract(traits.z) * ${TONES}.0, 0), 0).rgb * traits.w * gain;
  shape = vec3(span, traits.xy);
  gl_Position = clipped(ends.xy + along * local.x + vec2(-along.y, along.x) * local.y);
}`,
  fragment: constantsOf(shape) + ADD_LIGHT + `
in vec3 light;
in vec3 shape;
in vec2 local;

void main() {
  float part = share(local.x / shape.x), square = part * part;
  vec2 off = vec2(max(local.x - shape.x, 0.0), local.y - 4.0 * shape.z * part * (1.0 - part));
  float cover = share(shape.y * mix(TAIL_WIDTH, 1.0, part) + 0.5 - length(off));
  addLight(vec4(light * cover * 0.5 * (square + square * square * square), 0), 0.0);
}`,
};

/** The triangles of a filled shape. */
export const fill: ShaderSource = {
  vertex: `
layout(location = 0) in vec2 corner;

void main() {
  gl_Position = clipped(corner);
}`,
  fragment: ADD_LIGHT + `
uniform vec4 light;                   // amounts, dither phase

void main() {
  addLight(vec4(light.rgb, 0), light.w);
}`,
};

/** Outputs a constant, with which a blend mode can clamp or scale the whole target. */
export const level: ShaderSource = {
  vertex: WHOLE,
  fragment: "uniform float level; out vec4 color; void main() { color = vec4(level); }",
};
