/**
 * Attraction's physics, a function that draws it on your own canvas, and an OBJ loader.
 *
 * Importing this module needs no permission and no import map, and loads no native library. It
 * works in browsers too, except for `loadObj`, which reads files.
 *
 * @module
 */
export type { Body } from "./src/physics/bodies.ts";
export { Simulation, type SimulationOptions } from "./src/physics/simulation.ts";
export { type DrawOptions, drawSimulation, type RectCanvas } from "./src/scene/draw_simulation.ts";
export type { Mesh } from "./src/logo/mesh.ts";
export { loadObj } from "./src/platform/logos/load_obj.ts";
