// The code for light, dust and crowds. The original's scenes start sooner and smaller without it.
import { lightDrawings } from "../scene/lazy_light.ts";
import { shaderCode } from "../shaders/lazy_shaders.ts";
import { softwareLight } from "../software/software_painter.ts";

const MODULES = [lightDrawings, softwareLight, shaderCode];

export function isLightLoaded(): boolean {
  return MODULES.every(({ isLoaded }) => isLoaded);
}

/** Has to be awaited before any painter is asked for light. */
export async function loadLight(): Promise<void> {
  await Promise.all(MODULES.map((module) => module.load()));
}
