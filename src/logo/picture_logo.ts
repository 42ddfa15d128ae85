import type { Picture } from "../image/picture.ts";
import { extrude } from "./extrude.ts";
import type { Logo } from "./logo.ts";
import { flatLogo } from "./render/flat_logo.ts";
import { meshLogo } from "./render/mesh_logo.ts";
import { MeshRenderer } from "./render/mesh_renderer.ts";

/** A picture as a logo. Its 3D model is not built until a scene needs that model. */
export function logoOfPicture(artwork: Picture, depth: number | null): Logo {
  if (depth === 0) return flatLogo(artwork);
  let built: Logo | undefined;
  const build = (): Logo => {
    const renderer = new MeshRenderer(extrude(artwork, depth), "front");
    return renderer.triangles > 0 ? meshLogo(renderer) : flatLogo(artwork);
  };
  return {
    colored: true,
    is3d: true,
    front: () => artwork,
    spritesFor: (diameters, seed) => (built ??= build()).spritesFor(diameters, seed),
  };
}
