// Every drawing that needs a `LightPainter`. Other files reach these through lazy_light.ts.
export { DustDrawing } from "./dust_drawing.ts";
export { LightTrail } from "./light_trail.ts";
export { crowd } from "./modes/crowd.ts";
export { lookOf } from "./modes/looks.ts";
