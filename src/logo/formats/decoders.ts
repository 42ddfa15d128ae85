import type { Element } from "@xmldom/xmldom";
import type { Warn } from "../../errors.ts";
import type { Picture } from "../../image/picture.ts";
import type { Typesetter } from "../../image/typesetter.ts";

/** An SVG as drawn. The width and height are its own. */
export interface SvgDrawing {
  readonly picture: Picture;
  readonly width: number;
  readonly height: number;
}

/** Draws SVG with its longer side `side` pixels long. */
export type DrawSvg = (root: Element, side: number) => Promise<SvgDrawing>;

/** What a platform decodes: with libraries on the desktop, and with its own means in a browser. */
export interface Decoders {
  JPEG(bytes: Uint8Array): Promise<Picture>;
  GIF(bytes: Uint8Array): Promise<Picture>;
  WebP(bytes: Uint8Array): Promise<Picture>;
  /** Rewrites what it could not draw as it stands, and tells `lack` of what it cannot draw at all. */
  SVG(root: Element, lack: (what: string) => void): Promise<DrawSvg>;
  /** For a font of some name, or else the system's usual one. */
  type(font: string | null, warn: Warn): Promise<Typesetter>;
}

/** What reading a logo needs of its shell. */
export interface Reading {
  readonly decoders: Decoders;
  readonly warn: Warn;
}
