import * as finish from "../../logo/render/kernels/mesh.wasm.ts";
import { constantsOf, type ShaderSource } from "./common.ts";

/** A lit, textured model. The CPU version, logo/render/kernels/mesh.as, explains each light. */
export const solid: ShaderSource = {
  vertex: constantsOf(finish) + `
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec4 pixel;
layout(location = 3) in vec2 texturePlace;
layout(location = 4) in vec4 finish;  // metal, roughness, glow, clamping
uniform vec3 right, up, toward;       // the viewer's axes
uniform float radius, side;           // -1 for the backs of faces
out vec4 lit;                         // colour, and the reflection's position across the strip lights
out vec2 texel;
out vec4 surface;                     // sheen, shine, the strips' width, opacity
out vec2 clamping;
// The depth pre-pass and the colour pass must compute identical depths.
invariant gl_Position;

void main() {
  mat3 view = mat3(right, up, toward);
  vec3 place = position * view / radius, n = side * normal * view;
  float depth = EYE_DISTANCE - place.z;
  vec2 spread = place.xy * (1.0 - 2.2 / size) * sqrt(EYE_DISTANCE * EYE_DISTANCE - 1.0);
  // z is linear in 1 / depth, and the unit sphere is well inside the clip range.
  gl_Position = vec4(spread, 0.9 * (1.0 - EYE_DISTANCE * place.z), depth);

  vec3 eye = vec3(-2.0 * spread / depth / EYE_DISTANCE, 1), ray = 2.0 * dot(n, eye) * n - eye;
  float turned = share(HEAD_ON - n.z), wall = share(ray.z / WALL_FULL);
  float lamp = share((dot(n, vec3(LAMP_X, LAMP_Y, LAMP_Z)) + LAMP_WRAP) / (LAMP_FULL + LAMP_WRAP));
  float paint = mix(AMBIENT, 1.0, lamp) * (1.0 - FALLOFF * turned);
  float metal = mix(ROOM, 1.0, wall * wall) + CEILING * share(ray.y - CEILING_FROM);
  float shade = mix(mix(paint, metal, finish.x * (1.0 - finish.y * finish.y)), 1.0, finish.z);
  float rim = RIM * turned * turned * (1.0 - max(max(pixel.r, pixel.g), pixel.b));
  float gloss = (1.0 - finish.y) * (1.0 - finish.z);
  lit = vec4(pixel.rgb * shade + rim, ray.x + STRIP_LEAN * ray.y);
  texel = texturePlace;
  surface.xy = gloss * vec2(SHEEN * finish.x, SHINE - METAL_DULLING * finish.x);
  surface.zw = vec2(STRIP_WIDTH + STRIP_BLUR * finish.y * finish.y, pixel.a);
  int clamps = int(finish.w * 255.0 + 0.5);
  clamping = vec2(clamps & 1, clamps >> 1);
}`,
  fragment: constantsOf(finish) + `
uniform sampler2D image;
uniform float isOpaque, leastAlpha;
in vec4 lit;
in vec2 texel;
in vec4 surface;
in vec2 clamping;
out vec4 color;

void main() {
  vec2 edge = 0.5 / vec2(textureSize(image, 0));
  vec2 place = mix(texel, clamp(texel, edge, 1.0 - edge), clamping);
  vec4 paint = texture(image, place);
  // Clamped, because the colour is extrapolated when a pixel's centre is outside a thin triangle.
  vec3 base = clamp(lit.rgb, 0.0, 2.0) * paint.rgb / max(paint.a, 1.0 / 255.0);
  float off = (abs(lit.w) - STRIP_AT) / surface.z, strip = max(1.0 - off * off, 0.0);
  float alpha = surface.w * max(paint.a, isOpaque);
  if (alpha < leastAlpha) discard;
  color = vec4(min(base + strip * strip * (base * surface.x + surface.y), 1.0), 1) * alpha;
}`,
};
