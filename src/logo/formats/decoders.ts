import type { Element } from "@xmldom/xmldom";
import type { Warn } from "../../errors.ts";
import type { Picture } from "../../raster/picture.ts";

/** An SVG as drawn. The width and height are its own. */
export interface SvgDrawing {
  readonly picture: Picture;
  readonly width: number;
  readonly height: number;
}

/** Draws SVG with its longer side `side` pixels long. */
export type DrawSvg = (root: Element, side: number) => Promise<SvgDrawing>;

/** Sets one line in white, `size` pixels to the em, on a strip that is `LINE_BOX` ems high. */
export type SetLine = (line: string, size: number) => Picture;
/** The height of that strip, how far down it the baseline is, and its margin at each end, in ems. */
export const LINE_BOX = 2, BASELINE = 1.35, LINE_MARGIN = 0.3;

/** What a platform decodes: with libraries on the desktop, and with its own means in a browser. */
export interface Decoders {
  JPEG(bytes: Uint8Array): Promise<Picture>;
  GIF(bytes: Uint8Array): Promise<Picture>;
  WebP(bytes: Uint8Array): Promise<Picture>;
  /** Rewrites what it could not draw as it stands, and tells `lack` of what it cannot draw at all. */
  SVG(root: Element, lack: (what: string) => void): Promise<DrawSvg>;
  /** Finds the fonts for some text, in a family or else the system's usual one. */
  type(text: string, family: string | null, warn: Warn): Promise<SetLine>;
}

/** What reading a logo needs of its shell. */
export interface Reading {
  readonly decoders: Decoders;
  readonly warn: Warn;
}
