import type { Decoders } from "../../logo/formats/decoders.ts";

/** Each library is loaded only when a file needs it. */
export const LIBRARY_DECODERS: Decoders = {
  JPEG: async (bytes) => (await import("./jpeg.ts")).decodeJpeg(bytes),
  GIF: async (bytes) => (await import("./gif.ts")).decodeGif(bytes),
  WebP: async (bytes) => (await import("./webp.ts")).decodeWebp(bytes),
  SVG: async (root, lack) => (await import("./svg.ts")).openSvg(root, lack),
  type: async (font, warn) => (await import("../type/typesetter.ts")).openTypesetter(font, warn),
};
