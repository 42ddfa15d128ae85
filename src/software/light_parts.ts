// The parts of the software painter that only light, content and rotation use. They are loaded on demand.
export { UNIT } from "../paint/light.ts";
export { KernelSwarm } from "../physics/swarm.ts";
export { LightLayer } from "./light_layer.ts";
export { Overlay } from "./overlay.ts";
export { RotatedBlit } from "./rotated_blit.ts";
export { Upscaler } from "./upscaler.ts";
