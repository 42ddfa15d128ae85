import { SLANT } from "../software/kernels/pixels.wasm.ts";
import type { Light } from "../paint/light.ts";
import { type LightPainter, SUBPIXELS } from "../paint/painter.ts";
import { premultiply, toByte } from "../image/pixel.ts";
import { smoothstep } from "../scene/ease.ts";
import type { Formation } from "./formation.ts";

/** How far the dust just behind a figure is dimmed. */
const SHADOW = 0.8;
/** The sweep of light: its milliseconds, its reach as a share of the way that it goes, and its opacity. */
const SWEEP_TIME = 1200, SWEEP_REACH = 0.13, SWEEP = 0.6;

/** What a figure is drawn on, at so many pixels to one of the box. */
export interface FigureView {
  readonly painter: LightPainter;
  readonly scale: number;
  /** What a picture is multiplied by if it has colours of its own, and if it has none. */
  readonly white: number;
  readonly color: number;
}

export function drawShadow({ painter, scale }: FigureView, formation: Formation): void {
  const { figure, wholeness, opacities: [opacity], state: { options } } = formation;
  const tint = premultiply(options.background, toByte(SHADOW * wholeness * opacity));
  if (tint !== 0) painter.sprite(figure.shadowAt(scale), ...centerOf(formation, scale), tint);
}

/**
 * Grains never could be as sharp as a tagline, so one that has settled gives no light: it uncovers
 * the picture itself. With no `light` to tell where, all of it is drawn.
 */
export function drawFace(view: FigureView, formation: Formation, light?: Light): void {
  const { painter, scale, white, color } = view, { figure, wholeness, opacities } = formation;
  const tint = premultiply(figure.artwork.isColored ? white : color, toByte(opacities[0]));
  if (tint === 0) return;
  const face = figure.faceAt(scale), center = centerOf(formation, scale);
  if (light) painter.reveal(face, ...center, tint, { light, least: wholeness });
  else painter.sprite(face, ...center, tint);
}

/** One band of light crosses it as it completes. */
export function drawSweep({ painter, scale, white }: FigureView, formation: Formation): void {
  const { figure, age, x, y, wholeness } = formation;
  if (age <= 0 || age >= SWEEP_TIME) return;
  const way = (figure.width + SLANT * figure.height) * scale, reach = SWEEP_REACH * way;
  const band = {
    x: (x + SLANT * y) * scale + (smoothstep(age / SWEEP_TIME) - 0.5) * (way + 2 * reach),
    reach,
  };
  const tint = premultiply(white, toByte(SWEEP * wholeness));
  painter.silhouette(figure.faceAt(scale), ...centerOf(formation, scale), tint, band);
}

function centerOf({ x, y }: Formation, scale: number): [x: number, y: number] {
  return [x * scale * SUBPIXELS | 0, y * scale * SUBPIXELS | 0];
}
