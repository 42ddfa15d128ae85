import type { Color, ColorLine, Font } from "harfbuzzjs";
import { fileInMemory } from "../../logo/formats/logo_file.ts";
import { decodePng } from "../../logo/formats/png.ts";
import { moved, type Placed } from "../../image/collage.ts";
import { resample } from "../../image/picture.ts";
import { premultiply } from "../../image/pixel.ts";
import { hb } from "./harfbuzz.ts";

/**
 * This build of HarfBuzz gives no extents for a bitmap glyph, so the bitmap is scaled to the
 * glyph's advance, and centred this many ems above the baseline.
 */
const BITMAP_MIDDLE = 0.34;

/** An affine transform from font units to pixels: the x axis, the y axis, and the translation. */
export type Transform = readonly [
  xx: number,
  yx: number,
  xy: number,
  yy: number,
  x: number,
  y: number,
];

/**
 * One layer of a colour glyph: an outline and its colour. A null `pixel` means the text's colour.
 */
export interface Layer {
  readonly glyph: number;
  readonly transform: Transform;
  readonly pixel: number | null;
}

export function transformed(
  [xx, yx, xy, yy, dx, dy]: Transform,
  x: number,
  y: number,
): [number, number] {
  return [xx * x + xy * y + dx, yx * x + yy * y + dy];
}

/** Draws a bitmap glyph, such as Noto's or Apple's emoji. Null if the glyph has no bitmap. */
export function bitmapOf(font: Font, glyph: number, transform: Transform): Placed | null {
  const png = font.getGlyphColorPng(glyph);
  if (!png) return null;
  const picture = decodePng(fileInMemory("an emoji", png));
  const width = Math.ceil(font.glyphHAdvance(glyph) * transform[0]);
  const height = Math.ceil(width * picture.height / picture.width);
  const [x, y] = transformed(transform, 0, BITMAP_MIDDLE * font.face.upem);
  return moved({ ...resample(picture, width, height), left: 0, top: 0 }, x, y - height / 2);
}

const painting = {
  transforms: [] as Transform[],
  clips: [] as (Omit<Layer, "pixel"> | null)[],
  groups: [] as Layer[][],
};
let painter: InstanceType<typeof hb.PaintFuncs> | undefined;

/**
 * The layers of a COLR glyph, such as Microsoft's emoji, or null for any other glyph. A gradient
 * becomes its mean colour, and layers with a blend mode other than source-over are left out.
 */
export function layersOf(font: Font, glyph: number, transform: Transform): Layer[] | null {
  Object.assign(painting, { transforms: [transform], clips: [], groups: [[]] });
  return font.paintGlyphOrFail(glyph, painter ??= newPainter()) ? painting.groups[0] : null;
}

function newPainter(): InstanceType<typeof hb.PaintFuncs> {
  const funcs = new hb.PaintFuncs();
  const paint = (colors: Color[] | null): void => {
    const clip = painting.clips.findLast(Boolean);
    if (clip) painting.groups.at(-1)!.push({ ...clip, pixel: colors && meanOf(colors) });
  };
  const paintGradient = ({ colorStops }: ColorLine): void =>
    paint(colorStops.map(({ color }) => color));
  funcs.setPushTransformFunc((xx, yx, xy, yy, x, y) => {
    const outer = painting.transforms.at(-1)!;
    const linear = [outer[0], outer[1], outer[2], outer[3], 0, 0] as const;
    painting.transforms.push([
      ...transformed(linear, xx, yx),
      ...transformed(linear, xy, yy),
      ...transformed(outer, x, y),
    ]);
  });
  funcs.setPopTransformFunc(() => painting.transforms.pop());
  funcs.setPushClipGlyphFunc((glyph) =>
    painting.clips.push({ glyph, transform: painting.transforms.at(-1)! })
  );
  funcs.setPushClipRectangleFunc(() => painting.clips.push(null));
  funcs.setPopClipFunc(() => painting.clips.pop());
  funcs.setColorFunc((isForeground, color) => paint(isForeground ? null : [color]));
  funcs.setLinearGradientFunc(paintGradient);
  funcs.setRadialGradientFunc(paintGradient);
  funcs.setSweepGradientFunc(paintGradient);
  funcs.setPushGroupFunc(() => painting.groups.push([]));
  funcs.setPopGroupFunc((mode) => {
    const layers = painting.groups.pop()!;
    if (mode === hb.PaintCompositeMode.SRC_OVER) painting.groups.at(-1)!.push(...layers);
  });
  return funcs;
}

function meanOf(colors: readonly Color[]): number {
  const [red, green, blue, alpha] = (["red", "green", "blue", "alpha"] as const)
    .map((channel) =>
      Math.round(colors.reduce((sum, color) => sum + color[channel], 0) / colors.length)
    );
  return premultiply(red << 16 | green << 8 | blue, alpha);
}
