import { LazyModule } from "../lazy_module.ts";

/** A window has a GPU from the start, but takes up the shaders only once a slide needs light. */
export const shaderCode = new LazyModule(() => import("./shaders.ts"));
