// Draws lit, textured triangles with four samples per pixel, one band of rows at a time so that the
// samples stay in the cache. A pixel's samples are one vector of depths and one of colours.
// shaders/glsl/solid.ts does the same shading on the GPU, and must be kept in step.

import { clamped, greatest, lane, least, mixed, offset, over, scaled, share, texelAt, widened } from "./lanes";

/**
 * A 3x3 matrix of f32, from model space to view space, where the model just fits the unit sphere.
 */
export const VIEW: usize = 0;
/**
 * Four i32 per texture: its address, log2 of its width and of its height, and whether it is opaque.
 */
export const TEXTURES: usize = 64;
export const BAND: i32 = 8;
/** The finished rows of a band. */
export const OUTPUT: usize = 2048;
const SAMPLES: usize = OUTPUT + 4 * BAND * 2048;
export const TRIANGLES: usize = 655360;
/**
 * The bytes of a corner:
 * 0: x, y and z, as f32
 * 12: the normal, as three i8
 * 15: IS_TRANSLUCENT, plus the texture's number (from 1, or 0 for none)
 * 16: colour and opacity, as a pixel
 * 20: texture coordinates, as two f32
 * 28: a byte each for metalness, roughness, glow, and the texture's two clamp bits
 */
export const CORNER: usize = 32;
export const TRIANGLE: usize = 96;
export const IS_TRANSLUCENT: i32 = 128;
/** How far the eye is from the model's centre, in radii. */
export const EYE_DISTANCE: f32 = 5;

/** The direction to the lamp, which is above and to the left of the viewer. */
export const LAMP_X: f32 = -0.34;
export const LAMP_Y: f32 = 0.46;
export const LAMP_Z: f32 = 0.82;
/**
 * Diffuse light saturates at LAMP_FULL, well before a face points at the viewer, so that a face
 * seen head on shows its true colour.
 */
export const AMBIENT: f32 = 0.36;
export const LAMP_WRAP: f32 = 0.15;
export const LAMP_FULL: f32 = 0.65;
/**
 * Once a normal's z drops below HEAD_ON, the face dims by FALLOFF, and a dark face gains a rim
 * light.
 */
export const HEAD_ON: f32 = 0.96;
export const FALLOFF: f32 = 0.3;
export const RIM: f32 = 0.2;
/**
 * The environment that metal reflects: a dim room, with a bright wall behind the viewer and a
 * bright ceiling.
 */
export const ROOM: f32 = 0.28;
export const WALL_FULL: f32 = 0.72;
export const CEILING_FROM: f32 = 0.5;
export const CEILING: f32 = 1.3;
/**
 * Highlights are reflections of two tall, leaning strip lights, too far to the sides to show in a
 * face seen head on.
 */
export const STRIP_AT: f32 = 0.58;
export const STRIP_LEAN: f32 = 0.3;
export const STRIP_WIDTH: f32 = 0.06;
export const STRIP_BLUR: f32 = 0.25;
/**
 * The strength of a highlight: SHINE is white, on the smoothest paint. SHEEN is on metal, in the
 * metal's colour.
 */
export const SHINE: f32 = 0.42;
export const SHEEN: f32 = 0.9;
export const METAL_DULLING: f32 = 0.35;
/**
 * Depths this close count as coplanar. The later face then wins, unless it faces away and the
 * earlier face does not.
 */
const SAME_PLANE: f32 = 3e-7, SAME_PLANE_SLOPE: f32 = 0.0004;

// The passes: opaque triangles, then translucent ones that face away, then those that face the
// viewer.
const SOLIDS: i32 = 0, FAR_GLASS: i32 = 1, NEAR_GLASS: i32 = 2;

let count: i32 = 0, side: i32 = 0, radius: f32 = 1, lastPass: i32 = 0;
/** Three arrays with a byte per triangle: its first band, its last band, and its pass. */
let firstBands: usize = 0, lastBands: usize = 0, passes: usize = 0;
/** The columns of the band that have been drawn on. */
let drawnLeft: i32 = 0, drawnRight: i32 = 0;
/** The projected triangle: the x, y and closeness (one over the depth) of a corner in each lane. */
let cornerX = f32x4.splat(0), cornerY = f32x4.splat(0), closeness = f32x4.splat(0);

export function attach(triangles: i32, lists: usize, listBytes: usize): void {
  count = triangles;
  firstBands = lists;
  lastBands = lists + listBytes;
  passes = lists + 2 * listBytes;
  memory.fill(firstBands, 255, listBytes);
}

/** Loads the same word from each of a triangle's three corners. */
@inline function gather(at: usize): v128 {
  return v128.load32_lane(at + 2 * CORNER, v128.load32_lane(at + CORNER, v128.load32_zero(at), 1), 2);
}

/** One view-space coordinate of each corner: `row` is 0 for x, 1 for y and 2 for z. */
@inline function viewed(row: usize, x: v128, y: v128, z: v128): v128 {
  const m = VIEW + 12 * row;
  const partial = f32x4.add(f32x4.mul(x, v128.load32_splat(m)), f32x4.mul(y, v128.load32_splat(m, 4)));
  return f32x4.add(partial, f32x4.mul(z, v128.load32_splat(m, 8)));
}

/**
 * Projects a triangle into `cornerX`, `cornerY` and `closeness`. Returns twice its area, which is
 * negative if it faces the viewer.
 */
@inline function project(triangle: usize): f32 {
  const x = gather(triangle), y = gather(triangle + 4), z = gather(triangle + 8), center = <f32>side / 2;
  closeness = f32x4.div(f32x4.splat(1), f32x4.sub(f32x4.splat(EYE_DISTANCE), viewed(2, x, y, z)));
  // The unit sphere, in perspective, just fits inside the picture's clear border.
  const zoom = scaled(closeness, (center - 1.1) * sqrt<f32>(EYE_DISTANCE * EYE_DISTANCE - 1));
  cornerX = offset(f32x4.mul(viewed(0, x, y, z), zoom), center);
  cornerY = offset(f32x4.neg(f32x4.mul(viewed(1, x, y, z), zoom)), center);
  return (lane(cornerX, 1) - lane(cornerX, 0)) * (lane(cornerY, 2) - lane(cornerY, 0)) -
    (lane(cornerX, 2) - lane(cornerX, 0)) * (lane(cornerY, 1) - lane(cornerY, 0));
}

/**
 * Rounds to sixteenths of a pixel. With integers, adjacent triangles agree exactly on their shared
 * edge.
 */
@inline function snapped(places: v128): v128 {
  return v128.and(offset(scaled(places, 16), 8388608), i32x4.splat(0xffff));
}

/** Assigns the triangles to bands. With `culls`, opaque triangles that face away are left out. */
export function begin(pictureSide: i32, modelRadius: f32, culls: bool): void {
  side = pictureSide;
  radius = modelRadius;
  lastPass = SOLIDS;
  for (let i: usize = 0, triangle = TRIANGLES; i < <usize>count; i++, triangle += TRIANGLE) {
    const isBack = project(triangle) > 0, y = snapped(cornerY);
    const pass = load<u8>(triangle, 15) & IS_TRANSLUCENT ? (isBack ? FAR_GLASS : NEAR_GLASS) : SOLIDS;
    const isCulled = culls && isBack && pass == SOLIDS;
    store<u8>(firstBands + i, isCulled ? 255 : least(y) / (16 * BAND));
    store<u8>(lastBands + i, isCulled ? 0 : greatest(y) / (16 * BAND));
    store<u8>(passes + i, pass);
    lastPass = max(lastPass, pass);
  }
}

export function drawBand(top: i32): void {
  const band = i8x16.splat(<i8>(top / BAND));
  drawnLeft = side;
  drawnRight = 0;
  for (let pass = SOLIDS; pass <= lastPass; pass++) {
    for (let i: usize = 0; i < <usize>count; i += 16) {
      const isHere = v128.and(i8x16.le_u(v128.load(firstBands + i), band), i8x16.ge_u(v128.load(lastBands + i), band));
      let found = i8x16.bitmask(v128.and(isHere, i8x16.eq(v128.load(passes + i), i8x16.splat(<i8>pass))));
      for (; found != 0; found &= found - 1) draw(TRIANGLES + (i + ctz(found)) * TRIANGLE, top, pass != SOLIDS);
    }
  }

  // Average each pixel's samples, and clear them for the next band.
  memory.fill(OUTPUT, 0, 4 * BAND * side);
  for (let row = 0; row < BAND; row++) {
    for (let i = row * side + drawnLeft, end = row * side + drawnRight; i < end; i++) {
      const at = SAMPLES + 32 * <usize>i, colors = v128.load(at, 16);
      const pairs = i8x16.avgr_u(colors, v128.shuffle<u32>(colors, colors, 2, 3, 0, 1));
      v128.store32_lane(OUTPUT + 4 * <usize>i, i8x16.avgr_u(pairs, v128.shuffle<u32>(pairs, pairs, 1, 0, 3, 2)), 0);
      v128.store(at, i32x4.splat(0));
      v128.store(at, i32x4.splat(0), 16);
    }
  }
}

/**
 * For each corner: the factor on its colour, its reflected ray's position across the strip lights,
 * and its rim light.
 */
let shade = f32x4.splat(0), mirrored = f32x4.splat(0), rim = f32x4.splat(0);

@inline function finishOf(triangle: usize, part: usize): f32 {
  return <f32>load<u8>(triangle + part, 28) / 255;
}

/** Both sides are lit alike, so that it does not matter which way a face was wound. */
@inline function light(triangle: usize, isBack: bool): void {
  const packed = gather(triangle + 12), unit = (isBack ? -radius : radius) / 127;
  const x = scaled(f32x4.convert_i32x4_s(i32x4.shr_s(i32x4.shl(packed, 24), 24)), unit);
  const y = scaled(f32x4.convert_i32x4_s(i32x4.shr_s(i32x4.shl(packed, 16), 24)), unit);
  const z = scaled(f32x4.convert_i32x4_s(i32x4.shr_s(i32x4.shl(packed, 8), 24)), unit);
  const nx = viewed(0, x, y, z), ny = viewed(1, x, y, z), nz = viewed(2, x, y, z);
  // The line of sight differs across the picture, so a reflection sweeps over even a flat face.
  const spread = <f32>4 / (<f32>side * EYE_DISTANCE), center = <f32>side / 2;
  const eyeX = scaled(offset(cornerX, -center), -spread), eyeY = scaled(offset(cornerY, -center), spread);
  const lit = f32x4.add(f32x4.add(scaled(nx, LAMP_X), scaled(ny, LAMP_Y)), scaled(nz, LAMP_Z));
  const twice = scaled(f32x4.add(f32x4.add(f32x4.mul(nx, eyeX), f32x4.mul(ny, eyeY)), nz), 2);
  const rayX = f32x4.sub(f32x4.mul(twice, nx), eyeX), rayY = f32x4.sub(f32x4.mul(twice, ny), eyeY);
  const turned = share(offset(f32x4.neg(nz), HEAD_ON)), wall = share(scaled(offset(f32x4.mul(twice, nz), -1), 1 / WALL_FULL));
  const lamp = offset(scaled(share(scaled(offset(lit, LAMP_WRAP), 1 / (LAMP_FULL + LAMP_WRAP))), 1 - AMBIENT), AMBIENT);
  const paint = f32x4.mul(lamp, offset(scaled(turned, -FALLOFF), 1));
  const metal = f32x4.add(offset(scaled(f32x4.mul(wall, wall), 1 - ROOM), ROOM), scaled(share(offset(rayY, -CEILING_FROM)), CEILING));
  const polish = finishOf(triangle, 0) * (1 - finishOf(triangle, 1) * finishOf(triangle, 1));
  shade = mixed(mixed(paint, metal, polish), f32x4.splat(1), finishOf(triangle, 2));
  mirrored = f32x4.add(rayX, scaled(rayY, STRIP_LEAN));
  rim = scaled(f32x4.mul(turned, turned), RIM);
}

/** A lit corner: blue, green and red from 0 to 255, then its position across the strip lights. */
@inline function litCorner(triangle: usize, corner: u8): v128 {
  const color = widened(v128.load32_zero(triangle + corner * CORNER, 16));
  const darkness = <f32>255 - max(max(lane(color, 0), lane(color, 1)), lane(color, 2));
  return f32x4.replace_lane(offset(scaled(color, lane(shade, corner)), darkness * lane(rim, corner)), 3, lane(mirrored, corner));
}

/** A corner's u/depth, v/depth and 1/depth, which can be interpolated linearly on the screen. */
@inline function texturedCorner(triangle: usize, corner: u8): v128 {
  return scaled(f32x4.replace_lane(v128.load64_zero(triangle + corner * CORNER, 20), 2, 1), lane(closeness, corner));
}

function draw(triangle: usize, top: i32, isGlass: bool): void {
  const area = project(triangle), x = snapped(cornerX), y = snapped(cornerY);
  const left = least(x) >> 4, right = (greatest(x) >> 4) + 1;
  const firstRow = max(least(y) >> 4, top), lastRow = min((greatest(y) >> 4) + 1, top + BAND);

  // Three edge functions, one per lane, each positive inside the triangle.
  let perX = i32x4.sub(y, v128.shuffle<u32>(y, y, 1, 2, 0, 3)), perY = i32x4.sub(v128.shuffle<u32>(x, x, 1, 2, 0, 3), x);
  const wholeArea = i32x4.extract_lane(perX, 0) * -i32x4.extract_lane(perY, 2) + i32x4.extract_lane(perY, 0) * i32x4.extract_lane(perX, 2);
  if (wholeArea == 0 || area == 0) return;
  if (wholeArea < 0) {
    perX = i32x4.neg(perX);
    perY = i32x4.neg(perY);
  }
  // The fill rule: a sample exactly on an edge belongs to only one of the two triangles that share
  // the edge.
  const zero = i32x4.splat(0), owns = v128.or(i32x4.gt_s(perX, zero), v128.and(i32x4.eq(perX, zero), i32x4.gt_s(perY, zero)));
  let edges = i32x4.sub(
    i32x4.add(i32x4.mul(perX, i32x4.sub(i32x4.splat(16 * left), x)), i32x4.mul(perY, i32x4.sub(i32x4.splat(16 * firstRow), y))),
    owns,
  );
  const sampleX = i32x4(6, 14, 2, 10), sampleY = i32x4(2, 6, 10, 14);
  const ax = i32x4.extract_lane(perX, 0), bx = i32x4.extract_lane(perX, 1), cx = i32x4.extract_lane(perX, 2);
  const aSamples = i32x4.add(i32x4.mul(sampleX, i32x4.splat(ax)), i32x4.mul(sampleY, i32x4.splat(i32x4.extract_lane(perY, 0))));
  const bSamples = i32x4.add(i32x4.mul(sampleX, i32x4.splat(bx)), i32x4.mul(sampleY, i32x4.splat(i32x4.extract_lane(perY, 1))));
  const cSamples = i32x4.add(i32x4.mul(sampleX, i32x4.splat(cx)), i32x4.mul(sampleY, i32x4.splat(i32x4.extract_lane(perY, 2))));
  const slack = i32x4.shl(i32x4.add(i32x4.max_s(perX, zero), i32x4.max_s(perY, zero)), 4);

  // Each interpolated quantity is a plane: its value at the first corner, and its slopes in x and
  // y.
  const x0 = lane(cornerX, 0), y0 = lane(cornerY, 0);
  const x1 = <f64>lane(cornerX, 1) - x0, y1 = <f64>lane(cornerY, 1) - y0;
  const x2 = <f64>lane(cornerX, 2) - x0, y2 = <f64>lane(cornerY, 2) - y0, inverse = 1 / (x1 * y2 - x2 * y1);
  const near1 = <f64>lane(closeness, 1) - lane(closeness, 0), near2 = <f64>lane(closeness, 2) - lane(closeness, 0);
  const nearX = <f32>((near1 * y2 - near2 * y1) * inverse), nearY = <f32>((near2 * x1 - near1 * x2) * inverse);
  const margin = SAME_PLANE + SAME_PLANE_SLOPE * (abs(nearX) + abs(nearY)), isBack = area > 0;
  const nearSamples = offset(
    f32x4.add(scaled(f32x4.convert_i32x4_s(sampleX), nearX / 16), scaled(f32x4.convert_i32x4_s(sampleY), nearY / 16)),
    lane(closeness, 0) - (isBack ? 3 * margin : 0),
  );
  const b1 = <f32>(y2 * inverse), b2 = <f32>(-y1 * inverse), c1 = <f32>(-x2 * inverse), c2 = <f32>(x1 * inverse);

  light(triangle, isBack);
  const color0 = litCorner(triangle, 0), color1 = litCorner(triangle, 1), color2 = litCorner(triangle, 2);
  const colorX = f32x4.add(scaled(f32x4.sub(color1, color0), b1), scaled(f32x4.sub(color2, color0), b2));
  const colorY = f32x4.add(scaled(f32x4.sub(color1, color0), c1), scaled(f32x4.sub(color2, color0), c2));
  // A pixel's centre may be well outside a thin triangle, so colours are clamped to the corners'
  // range.
  const darkest = f32x4.pmin(f32x4.pmin(color0, color1), color2), lightest = f32x4.pmax(f32x4.pmax(color0, color1), color2);
  const roughness = finishOf(triangle, 1), gloss = (<f32>1 - roughness) * (<f32>1 - finishOf(triangle, 2));
  const perStrip = <f32>1 / (STRIP_WIDTH + STRIP_BLUR * roughness * roughness);
  const sheen = gloss * SHEEN * finishOf(triangle, 0), shine = <f32>255 * gloss * (SHINE - METAL_DULLING * finishOf(triangle, 0));
  const opacity = <f32>load<u8>(triangle, 19) / 255;

  const slot = <usize>(load<u8>(triangle, 15) & IS_TRANSLUCENT - 1), entry = TEXTURES + 16 * slot - 16;
  let texture: usize = 0, widthBits = 0, heightBits = 0, place0 = zero, placeX = zero, placeY = zero;
  if (slot != 0) {
    place0 = texturedCorner(triangle, 0);
    const place1 = f32x4.sub(texturedCorner(triangle, 1), place0), place2 = f32x4.sub(texturedCorner(triangle, 2), place0);
    placeX = f32x4.add(scaled(place1, b1), scaled(place2, b2));
    placeY = f32x4.add(scaled(place1, c1), scaled(place2, c2));
    texture = load<usize>(entry);
    widthBits = load<i32>(entry, 4);
    heightBits = load<i32>(entry, 8);
    // Choose the mipmap level with about one texel per pixel, as if the triangle were at the
    // model's centre.
    const u = gather(triangle + 20), v = gather(triangle + 24);
    const covered = (lane(u, 1) - lane(u, 0)) * (lane(v, 2) - lane(v, 0)) - (lane(u, 2) - lane(u, 0)) * (lane(v, 1) - lane(v, 0));
    let texels = abs(covered / area) * <f32>(1 << widthBits + heightBits);
    for (; texels > 4 && min(widthBits, heightBits) > 0; texels /= 4) texture += 4 << widthBits-- + heightBits--;
  }
  const size = f32x4(<f32>(256 << widthBits), <f32>(256 << heightBits), 0, 0), isOpaque = slot != 0 && load<i32>(entry, 12) != 0;
  const clamps = <i32>load<u8>(triangle, 31), isClamped = i32x4(-(clamps & 1), -(clamps >> 1), 0, 0);
  const firstTexel = v128.bitselect(zero, f32x4.splat(-Infinity), isClamped);
  const lastTexel = v128.bitselect(offset(size, -256), f32x4.splat(Infinity), isClamped);

  for (let row = firstRow; row < lastRow; row++, edges = i32x4.add(edges, i32x4.shl(perY, 4))) {
    // In a wide row, skip the columns where an edge function is sure to be negative.
    let from = 0, to = right - left;
    if (to > 8) {
      const reach = f32x4.convert_i32x4_s(i32x4.neg(i32x4.add(edges, slack)));
      const bounds = i32x4.trunc_sat_f32x4_s(f32x4.div(reach, f32x4.convert_i32x4_s(i32x4.shl(perX, 4))));
      from = max(greatest(v128.and(bounds, i32x4.gt_s(perX, zero))), 0);
      to = min(least(v128.bitselect(bounds, i32x4.splat(to), i32x4.lt_s(perX, zero))), to - 1) + 1;
    }
    let a = i32x4.add(aSamples, i32x4.splat(i32x4.extract_lane(edges, 0) + 16 * from * ax));
    let b = i32x4.add(bSamples, i32x4.splat(i32x4.extract_lane(edges, 1) + 16 * from * bx));
    let c = i32x4.add(cSamples, i32x4.splat(i32x4.extract_lane(edges, 2) + 16 * from * cx));
    const down = <f32>row - y0, rowNear = offset(nearSamples, down * nearY);
    const rowColor = f32x4.add(color0, f32x4.add(scaled(colorY, down + 0.5), scaled(colorX, 0.5)));
    const rowPlace = f32x4.add(place0, f32x4.add(scaled(placeY, down + 0.5), scaled(placeX, 0.5)));
    let across = f32x4.splat(<f32>(left + from) - x0), at = SAMPLES + 32 * <usize>((row - top) * side + left + from);

    for (; from < to; from++, at += 32, across = offset(across, 1)) {
      const inside = i32x4.gt_s(i32x4.min_s(i32x4.min_s(a, b), c), zero);
      a = i32x4.add(a, i32x4.splat(16 * ax));
      b = i32x4.add(b, i32x4.splat(16 * bx));
      c = i32x4.add(c, i32x4.splat(16 * cx));
      const near = f32x4.add(rowNear, scaled(across, nearX)), nearest = v128.load(at);
      const shows = v128.and(inside, f32x4.gt(offset(near, margin), nearest));
      if (!v128.any_true(shows)) continue;

      let color = clamped(f32x4.add(rowColor, f32x4.mul(colorX, across)), darkest, lightest);
      const offStrip = scaled(offset(f32x4.abs(v128.shuffle<u32>(color, color, 3, 3, 3, 3)), -STRIP_AT), perStrip);
      const onStrip = f32x4.pmax(f32x4.sub(f32x4.splat(1), f32x4.mul(offStrip, offStrip)), zero);
      let alpha = f32x4.splat(opacity);
      if (slot != 0) {
        const place = f32x4.add(rowPlace, f32x4.mul(placeX, across));
        const exact = f32x4.div(f32x4.mul(place, size), v128.shuffle<u32>(place, place, 2, 2, 2, 2));
        const whole = i32x4.trunc_sat_f32x4_s(clamped(offset(exact, -128), firstTexel, lastTexel));
        const texel = texelAt(texture, widthBits, heightBits, i32x4.extract_lane(whole, 0), i32x4.extract_lane(whole, 1));
        const cover = v128.shuffle<u32>(texel, texel, 3, 3, 3, 3);
        color = f32x4.div(f32x4.mul(color, texel), f32x4.pmax(cover, f32x4.splat(1)));
        if (!isOpaque) alpha = scaled(cover, opacity / 255);
      }
      color = f32x4.pmin(f32x4.add(color, f32x4.mul(f32x4.mul(onStrip, onStrip), offset(scaled(color, sheen), shine))), f32x4.splat(255));
      const levels = v128.and(offset(f32x4.mul(f32x4.replace_lane(color, 3, 255), alpha), 8388608), i32x4.splat(255));
      const halves = i16x8.narrow_i32x4_s(levels, levels), old = v128.load(at, 16);
      let pixel = i8x16.narrow_i16x8_u(halves, halves);
      if (isGlass) pixel = over(pixel, old);
      v128.store(at, v128.bitselect(pixel, old, shows), 16);
      const hides = isGlass ? v128.and(shows, f32x4.gt(alpha, f32x4.splat(0.9))) : shows;
      v128.store(at, v128.bitselect(near, nearest, hides));
    }
  }
  drawnLeft = min(drawnLeft, left);
  drawnRight = max(drawnRight, right);
}
