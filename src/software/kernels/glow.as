// Adds a coarse picture to a picture of light, magnified smoothly. The GPU version is
// shaders/glsl/glow.ts.

import { addPair, toWhole } from "./amounts";

let light: usize = 0, width: i32 = 0, stride: usize = 0;

export function attach(address: usize, columns: i32, rowBytes: usize): void {
  light = address;
  width = columns;
  stride = rowBytes;
}

/** The colour a share of the way from a node to the node below, in the order of a pixel's channels. */
@inline function colorAt(upper: usize, lower: usize, down: v128, unit: v128): v128 {
  const top = v128.load(upper), color = f32x4.add(top, f32x4.mul(f32x4.sub(v128.load(lower), top), down));
  return f32x4.pmin(f32x4.mul(v128.shuffle<u32>(color, color, 2, 1, 0, 3), unit), f32x4.splat(32767));
}

/**
 * Paints `rows` rows of pixels from `top` down. They lie between two rows of nodes, which start at
 * address 0. A node is a red, a green, a blue and a 0. `cell` is even. An amount of 1 adds `perAmount`.
 */
export function paintRows(top: i32, rows: i32, nodes: i32, cell: i32, perAmount: f32): void {
  const unit = f32x4.splat(perAmount), perCell = f32x4.splat(1 / <f32>cell), below: usize = 16 * nodes;
  for (let row = 0; row < rows; row++) {
    const down = f32x4.mul(f32x4.splat(<f32>row), perCell), first = light + <usize>(top + row) * stride;
    let west = colorAt(0, below, down, unit);
    for (let x = 0, node: usize = 16; x < width; x += cell, node += 16) {
      const east = colorAt(node, below + node, down, unit);
      if (v128.any_true(v128.or(west, east))) {
        // Steps are taken in 256ths, to keep their fractions.
        const step = i32x4.trunc_sat_f32x4_s(f32x4.mul(f32x4.sub(east, west), f32x4.mul(perCell, f32x4.splat(256))));
        const twoSteps = i32x4.add(step, step);
        let even = i32x4.add(i32x4.shl(toWhole(west), 8), i32x4.splat(128)), odd = i32x4.add(even, step);
        for (let address = first + (x << 3), end = first + (min(x + cell, width) << 3); address < end; address += 16) {
          addPair(address, i16x8.narrow_i32x4_u(i32x4.shr_s(even, 8), i32x4.shr_s(odd, 8)));
          even = i32x4.add(even, twoSteps);
          odd = i32x4.add(odd, twoSteps);
        }
      }
      west = east;
    }
  }
}
