import type { Size } from "../image/area.ts";
import { OPAQUE } from "../image/pixel.ts";
import { type Painter, SUBPIXELS } from "../paint/painter.ts";
import { discSprite } from "../paint/sprite.ts";
import { Canvas } from "../software/canvas.ts";
import { SoftwarePainter } from "../software/software_painter.ts";

const SIDE = 64;
/** Drivers round in their own ways, so this share of the pixels may be this many levels out. */
const MAX_WRONG_SHARE = 0.03, TOLERANCE = 40;

/**
 * Has a driver draw a small picture, and throws unless software draws the same. `begin` starts the
 * frame, and returns what has to be disposed of afterwards.
 */
export function checkAgainstSoftware<Kind extends Painter>(
  newPainter: (size: Size) => Kind,
  begin: (painter: Kind | SoftwarePainter) => { dispose(): void }[],
): void {
  const painters = [
    newPainter({ width: SIDE, height: SIDE }),
    new SoftwarePainter(new Canvas(SIDE, SIDE)),
  ];
  const [drawn, known] = painters.map((painter) => {
    const parts = begin(painter);
    const disc = discSprite(18, () => [1, 1]);
    painter.sprite(disc, 52 * SUBPIXELS, 22 * SUBPIXELS, 0x40c0ff | OPAQUE);
    const { pixels } = painter.readBack();
    for (const part of parts) part.dispose();
    return pixels;
  });
  const wrong = known.filter((pixel, i) =>
    [16, 8, 0].some((shift) =>
      Math.abs((pixel >> shift & 255) - (drawn[i] >> shift & 255)) > TOLERANCE
    )
  );
  if (wrong.length > MAX_WRONG_SHARE * known.length) {
    throw new Error("the GPU's driver drew a test picture wrongly");
  }
}
