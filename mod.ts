/**
 * Attraction's physics, a way to draw it on a canvas of your own, and its OBJ loader. Importing
 * this needs no permission and loads no native library.
 *
 * @module
 */
export type { Body } from "./src/physics/bodies.ts";
export { Simulation, type SimulationOptions } from "./src/physics/simulation.ts";
export { type DrawOptions, drawSimulation, type RectCanvas } from "./src/scene/draw_simulation.ts";
export type { Mesh } from "./src/logo/mesh.ts";
export { loadObj } from "./src/platform/logos/load_obj.ts";
