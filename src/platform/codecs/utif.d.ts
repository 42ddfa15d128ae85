// The part of utif2 that we use. The package's own types leave it out.

declare class JpegDecoder {
  readonly width: number;
  readonly height: number;
  parse(bytes: Uint8Array): void;
  /** For a CMYK file, four bytes a pixel, where 0 is no ink. */
  getData(size: { width: number; height: number }): Uint8ClampedArray;
}

declare const UTIF: { readonly JpegDecoder: typeof JpegDecoder };
export default UTIF;
