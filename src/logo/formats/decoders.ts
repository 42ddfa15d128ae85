import type { Picture } from "../picture.ts";

/** What a platform decodes: with libraries on the desktop, and with its own means in a browser. */
export interface Decoders {
  JPEG(bytes: Uint8Array): Promise<Picture>;
  GIF(bytes: Uint8Array): Promise<Picture>;
  WebP(bytes: Uint8Array): Promise<Picture>;
  /** Draws it with its longer side `side` pixels long. The width and height are its own. */
  SVG(text: string, side: number): Promise<{ picture: Picture; width: number; height: number }>;
}
