// The shaders on Mesa's other rasteriser. It takes ten times as long over a grain, so it gets less of the same.
import { compareWithSoftware } from "../support/shaders.ts";

compareWithSoftware("softpipe", { GALLIUM_DRIVER: "softpipe" }, {
  dust: "--steps 40",
  // In a large swarm, softpipe gets the ages wrong, which follow from gl_VertexID. Water has no ages.
  "a sheet as ink": null,
  "a sheet in the wind": null,
  water: "--steps 3",
  "tails and bloom": "--dust 700 --steps 60",
  "a crowd": "--steps 3",
  "a scene that fades to another": "--dust 1000 --cycle 1 --steps 112",
  "a gathering": "--dust 500",
});
