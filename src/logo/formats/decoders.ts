import type { Element } from "@xmldom/xmldom";
import type { Warn } from "../../errors.ts";
import type { Picture } from "../../image/picture.ts";
import type { Typesetter } from "../../image/typesetter.ts";
import type { CodecFormat, Header } from "./image_headers.ts";

/** A drawn SVG. The width and height are those that the SVG states, not the picture's. */
export interface SvgDrawing {
  readonly picture: Picture;
  readonly width: number;
  readonly height: number;
}

/** Draws an SVG with its longer side `side` pixels long. */
export type DrawSvg = (root: Element, side: number) => Promise<SvgDrawing>;

/** What a platform decodes for the core. The desktop uses libraries, and the page the browser. */
export interface Decoders {
  /** The first frame that shows anything, upright and in sRGB. */
  image(format: CodecFormat, bytes: Uint8Array, header: Header): Promise<Picture>;
  /** Converts colours from an ICC profile. A damaged or unsuitable profile changes nothing. */
  toSrgb(picture: Picture, profile: Uint8Array): Promise<Picture>;
  /**
   * Rewrites the SVG into a form that can be drawn, and tells `lack` of what has to be left out.
   */
  SVG(root: Element, lack: (what: string) => void): Promise<DrawSvg>;
  /** A typesetter for the named font, or for the system's usual font. */
  type(font: string | null, weight: "bold" | "regular", warn: Warn): Promise<Typesetter>;
}

/** What reading a logo needs from the shell. */
export interface Reading {
  readonly decoders: Decoders;
  readonly warn: Warn;
}
