import { LazyModule } from "../lazy_module.ts";

/** A window has a GPU from the start, but loads the shaders only when a slide needs light. */
export const shaderCode = new LazyModule(() => import("./shaders.ts"));
