// The parts of the software painter that only scenes of light use. They are loaded on demand.
export { UNIT } from "../paint/light.ts";
export { KernelSwarm } from "../physics/swarm.ts";
export { LightLayer } from "./light_layer.ts";
export { Upscaler } from "./upscaler.ts";
