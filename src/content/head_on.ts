import type { Logo } from "../logo/logo.ts";
import { withPlate } from "../logo/logo_plate.ts";
import { flatLogo } from "../logo/render/flat_logo.ts";

const known = new WeakMap<Logo, { readonly background: number; readonly logo: Logo }>();

/** A logo as it lies over a scene. A model that the background would swallow gets a plate, as images do. */
export function seenHeadOn(logo: Logo, background: number): Logo {
  if (known.get(logo)?.background !== background) {
    const isLost = logo.isLostOn?.(background) ?? false;
    known.set(logo, {
      background,
      logo: isLost ? flatLogo(withPlate(logo.front(), background)) : logo,
    });
  }
  return known.get(logo)!.logo;
}
