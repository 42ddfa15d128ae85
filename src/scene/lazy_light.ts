import { LazyModule } from "../lazy_module.ts";

/** Loaded for any scene whose plan needs light. */
export const lightDrawings = new LazyModule(() => import("./light_drawings.ts"));
