import { OPAQUE } from "../image/pixel.ts";
import { type Painter, SUBPIXELS } from "../paint/painter.ts";
import { ballSprites } from "./ball_sprites.ts";
import type { SceneState } from "./state.ts";

const MIN_DIAMETER = 10;

/** Marks the bodies that are being dragged, in the modes that draw no balls. */
export function drawHeldMarkers(painter: Painter, { options, world, scale }: SceneState): void {
  if (options.mode === "balls" || !world.held.includes(1)) return;
  const { x, y, size } = world.bodies;
  const [marker] = ballSprites("flat", [Math.max(size[0], MIN_DIAMETER) * scale]);
  world.held.forEach((isHeld, i) => {
    if (!isHeld) return;
    const [across, down] = [x[i], y[i]].map((edge) => (edge + size[i] / 2) * scale * SUBPIXELS | 0);
    painter.sprite(marker, across, down, options["mouse-foreground"] | OPAQUE);
  });
}
