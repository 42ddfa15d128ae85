import { SLANT } from "../../raster/kernels/pixels.wasm.ts";
import type { Light } from "../../raster/light.ts";
import { type LightPainter, SUBPIXELS } from "../../raster/painter.ts";
import { premultiply, toByte, WHITE } from "../../raster/pixel.ts";
import { smoothstep } from "../ease.ts";
import type { Formation } from "./formation.ts";

/** How far the dust just behind a figure is dimmed. */
const SHADOW = 0.8;
/** The sweep of light: its milliseconds, its reach as a share of the way that it goes, and its opacity. */
const SWEEP_TIME = 1200, SWEEP_REACH = 0.13, SWEEP = 0.6;

export function drawShadow(painter: LightPainter, formation: Formation): void {
  const { figure, wholeness, opacities: [opacity], state: { scale, options } } = formation;
  const tint = premultiply(options.background, toByte(SHADOW * wholeness * opacity));
  if (tint !== 0) painter.sprite(figure.spritesAt(scale).shadow, ...centerOf(formation), tint);
}

/**
 * Grains never could be as sharp as a tagline, so one that has settled gives no light: it uncovers
 * the picture itself. `color` is for a picture that has none.
 */
export function drawFace(
  painter: LightPainter,
  formation: Formation,
  light: Light,
  color: number,
): void {
  const { figure, wholeness, opacities: [opacity], state: { scale } } = formation;
  const { face } = figure.spritesAt(scale), center = centerOf(formation);
  const tint = premultiply(figure.artwork.isColored ? WHITE : color, toByte(opacity));
  if (tint === 0) return;
  if (wholeness === 1) painter.sprite(face, ...center, tint);
  else painter.reveal(face, ...center, tint, { light, least: wholeness });
}

/** One band of light crosses it as it completes. */
export function drawSweep(painter: LightPainter, formation: Formation): void {
  const { figure, age, x, y, wholeness, state: { scale } } = formation;
  if (age <= 0 || age >= SWEEP_TIME) return;
  const way = (figure.width + SLANT * figure.height) * scale, reach = SWEEP_REACH * way;
  const band = {
    x: (x + SLANT * y) * scale + (smoothstep(age / SWEEP_TIME) - 0.5) * (way + 2 * reach),
    reach,
  };
  const tint = premultiply(WHITE, toByte(SWEEP * wholeness));
  painter.silhouette(figure.spritesAt(scale).face, ...centerOf(formation), tint, band);
}

function centerOf({ x, y, state: { scale } }: Formation): [x: number, y: number] {
  return [x * scale * SUBPIXELS | 0, y * scale * SUBPIXELS | 0];
}
