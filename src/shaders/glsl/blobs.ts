import * as field from "../../software/kernels/blob_field.wasm.ts";
import * as look from "../../software/kernels/blobs.wasm.ts";
import { constantsOf, type ShaderSource } from "./common.ts";

/**
 * Metaballs with a cracked, glowing crust. Each instance is one row of a coarse grid, whose vertices
 * work out the smooth part of the picture. blob_field.as and blobs.as in software/kernels/
 * are the CPU version.
 */
export const blobs: ShaderSource = {
  vertex: constantsOf(field) + `
uniform sampler2D balls;              // place, 1 / radius, warmth
uniform float count, cell, scale;
out vec4 node;                        // depth, heat, place on the crust

void main() {
  vec2 place = cell * vec2(gl_VertexID >> 1, gl_InstanceID + (gl_VertexID & 1));
  float level = 1e-6;
  vec4 mean = vec4(0);
  vec4 slopes = vec4(0);              // per radius, per pixel
  for (int i = 0; i < int(count); i++) {
    vec4 ball = texelFetch(balls, ivec2(i, 0), 0);
    vec2 off = (place - ball.xy) * ball.z;
    float rest = max(1.0 - dot(off, off), 0.0);
    level += rest * rest * rest;
    mean += rest * rest * rest * ball;
    slopes += 6.0 * rest * rest * vec4(off, off * ball.z);
  }
  mean /= level;
  float above = level - SURFACE;
  float depth = above / length(vec4(slopes.zw, above / (MAX_DEPTH * scale), 1e-6));

  float within = max(above, 0.0);
  float thickness = within / (within + HALF_THICK);
  float shallow = 1.0 - max(depth, 0.0) / (MAX_DEPTH * scale);
  float heat = above < 0.0
    ? GLOW_HEAT * sqrt(level / SURFACE)
    : mix(CRUST_HEAT, GLOW_HEAT, shallow * shallow) + CORE_HEAT * thickness * thickness * mean.w;

  float bulge = BULGE * scale / sqrt(dot(slopes.xy, slopes.xy) + 5.0 * within + 0.5);
  node = vec4(depth, heat, (place - CARRY * mean.xy + bulge * slopes.xy) / (TILE * scale));
  gl_Position = clipped(place + 0.5);
}`,
  fragment: constantsOf(look) + `
uniform sampler2D crust, ramp;
uniform float scale;
uniform vec2 inside;                  // the places in the ramp of no heat, and of full heat
in vec4 node;
out vec4 added;

void main() {
  float depth = node.x;
  float heat = node.y;
  float near = share(1.0 - depth / (RIM_WIDTH * scale));
  float rim = RIM_HEAT * near * near * near;
  float cracks = CRACK_HEAT * textureLod(crust, node.zw + 0.5 / vec2(textureSize(crust, 0)), 0.0).r;
  float own = mix(inside.x, inside.y, share(mix(heat + rim, 1.0, cracks)));
  float place = mix(heat, own, share(depth + 0.5));
  added = texelFetch(ramp, ivec2(share(place) * (RAMP_LENGTH - 1.0) + 0.5, 0), 0);
}`,
};
