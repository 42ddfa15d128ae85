import type { Artwork } from "../content/artwork.ts";
import { withKeyline } from "../image/keyline.ts";
import type { Logo } from "../logo/logo.ts";

const made = new WeakMap<Logo, { readonly background: number; readonly artwork: Artwork }>();

/** A logo head on, as dust forms it on a background. It is the same object each time. */
export function artworkOf(logo: Logo, background: number): Artwork {
  const known = made.get(logo);
  if (known && (known.background === background || !logo.isLostOn)) return known.artwork;
  const picture = logo.isLostOn?.(background)
    ? withKeyline(logo.front(), background)
    : logo.front();
  const artwork = { picture, isColored: logo.colored };
  made.set(logo, { background, artwork });
  return artwork;
}
