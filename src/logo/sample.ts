import { fileInMemory } from "./formats/logo_file.ts";
import { readObj } from "./formats/obj.ts";
import type { Logo } from "./logo.ts";
import { meshLogo } from "./render/mesh_logo.ts";
import { MeshRenderer } from "./render/mesh_renderer.ts";
import type { Vector } from "./triangulate.ts";

const TAU = 2 * Math.PI;
/**
 * The right half of a letter A without its crossbar, from the fork of the legs round to the apex.
 */
const OUTLINE = [[0, 0.3], [0.4, -0.66], [0.74, -0.66], [0.16, 0.74]];
const INSET = [[0, 0.39], [0.424, -0.625], [0.688, -0.625], [0.137, 0.705]];
const HALF_DEPTH = 0.13, BEVEL = 0.035;
const ORBIT_RADIUS = 0.92;
const MOONS = [
  { angle: 2.45, radius: 0.13, color: [1, 0.24, 0.5] },
  { angle: 5.6, radius: 0.095, color: [1, 0.78, 0.2] },
];

let sample: Logo | undefined;

/** The built-in logo: a bevelled A, with an orbit and two moons in place of its crossbar. */
export function sampleLogo(): Logo {
  return sample ??= build();
}

function build(): Logo {
  const parts = [
    letter(),
    surface(96, 10, [0.85, 0.92, 1], (u, v) => {
      const normal = tilt([Math.cos(u) * Math.cos(v), Math.sin(v), Math.sin(u) * Math.cos(v)]);
      return [offset(onOrbit(u), normal, 0.03), normal];
    }),
    ...MOONS.map(({ angle, radius, color }) =>
      surface(28, 14, color, (u, v) => {
        const ring = Math.sin(v / 2);
        const normal: Vector = [Math.cos(u) * ring, Math.cos(v / 2), Math.sin(u) * ring];
        return [offset(onOrbit(angle), normal, radius), normal];
      })
    ),
  ];
  const text = new TextEncoder().encode(parts.flat().join("\n"));
  const { faces } = readObj(fileInMemory("the sample", text), () => {});
  return meshLogo(new MeshRenderer(faces, "front"));
}

function letter(): string[] {
  const loop = (half: number[][], z: number): Vector[] => [
    ...half.map(([x, y]): Vector => [x, y, z]),
    ...half.slice(1).reverse().map(([x, y]): Vector => [-x, y, z]),
  ];
  const loops = [
    loop(INSET, HALF_DEPTH),
    loop(OUTLINE, HALF_DEPTH - BEVEL),
    loop(OUTLINE, BEVEL - HALF_DEPTH),
    loop(INSET, -HALF_DEPTH),
  ];
  const walls = loops.slice(1).flatMap((back, layer) =>
    back.map((corner, i) => {
      const next = (i + 1) % back.length;
      return [loops[layer][i], corner, back[next], loops[layer][next]];
    })
  );
  const paint = ([x, y, z]: Vector): string =>
    `v ${x} ${y} ${z} ${0.3 - y / 3} ${0.58 + y / 2.4} 1`;
  return [loops[0], loops[3], ...walls].flatMap((corners) => [
    ...corners.map(paint),
    `f ${corners.map((_, i) => i - corners.length).join(" ")}`,
  ]);
}

/** OBJ quads for a parametric surface. `at` gives the position and the normal for two angles. */
function surface(
  around: number,
  across: number,
  color: number[],
  at: (u: number, v: number) => [position: Vector, normal: Vector],
): string[] {
  return Array.from({ length: around * across }, (_, cell) => {
    const corners = [[0, 0], [1, 0], [1, 1], [0, 1]].flatMap(([du, dv]) => {
      const u = (cell % around + du) % around;
      const v = Math.floor(cell / around) + dv;
      const [position, normal] = at(TAU * u / around, TAU * v / across);
      return [`v ${position.join(" ")} ${color.join(" ")}`, `vn ${normal.join(" ")}`];
    });
    return [...corners, "f -4//-4 -3//-3 -2//-2 -1//-1"].join("\n");
  });
}

function onOrbit(angle: number): Vector {
  return offset([0, -0.06, 0], tilt([Math.cos(angle), 0, Math.sin(angle)]), ORBIT_RADIUS);
}

/** Tilts the orbit's plane towards the viewer, and raises its right-hand side. */
function tilt([x, y, z]: Vector): Vector {
  const height = 0.96 * y - 0.28 * z;
  return [0.96 * x - 0.28 * height, 0.28 * x + 0.96 * height, 0.28 * y + 0.96 * z];
}

function offset([x, y, z]: Vector, [dx, dy, dz]: Vector, distance: number): Vector {
  return [x + dx * distance, y + dy * distance, z + dz * distance];
}
