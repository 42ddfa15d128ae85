import type { Color, ColorLine, Font } from "harfbuzzjs";
import { fileInMemory } from "../../logo/formats/logo_file.ts";
import { decodePng } from "../../logo/formats/png.ts";
import { moved, type Placed } from "../../image/collage.ts";
import { resample } from "../../image/picture.ts";
import { premultiply } from "../../image/pixel.ts";
import { hb } from "./harfbuzz.ts";

/** This build of HarfBuzz gives no box for a bitmap, so one fills its advance, centred this many ems up. */
const BITMAP_MIDDLE = 0.34;

/** Takes a font's units to pixels: x is xx, yx; y is xy, yy; and then the shift. */
export type Transform = readonly [
  xx: number,
  yx: number,
  xy: number,
  yy: number,
  x: number,
  y: number,
];

/** The outline of some glyph, in one colour or, for null, that of the text. */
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

/** A glyph that is a picture, as Noto's and Apple's emoji are. */
export function bitmapOf(font: Font, glyph: number, transform: Transform): Placed | null {
  const png = font.getGlyphColorPng(glyph);
  if (!png) return null;
  const picture = decodePng(fileInMemory("an emoji", png));
  const width = Math.ceil(font.glyphHAdvance(glyph) * transform[0]),
    height = Math.ceil(width * picture.height / picture.width);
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
 * A glyph that is layers of colour, as Microsoft's emoji are, or null. A gradient gives its mean
 * colour, and shading that would be blended in is left out.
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
    const outer = painting.transforms.at(-1)!,
      linear = [outer[0], outer[1], outer[2], outer[3], 0, 0] as const;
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
