import { commandLineOf, optionsFor } from "../options/reproduce.ts";
import type { Player } from "./player.ts";

/** The flags that replay the current slide from its start, on a screen with `pixelRatio` pixels to a unit. */
export function replayFlags(player: Player, pixelRatio = 1): string {
  const { slide, scene } = player.showing;
  const { plan: { options, seed }, origin } = player.scene;
  const [width, height] = [origin.width, origin.height].map((side) =>
    Math.round(side / pixelRatio)
  );
  return commandLineOf({
    // The threshold may have been fitted to the screen.
    ...optionsFor(slide, { ...scene, options: { ...scene.options, threshold: options.threshold } }),
    seed,
    geometry: { size: { width, height }, position: null },
    scale: origin.scale,
  });
}
