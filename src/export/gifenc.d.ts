// The part of gifenc that we use. The package has no types of its own.

/** Red, green and blue of each entry. */
type Palette = number[][];

interface FrameOptions {
  palette: Palette;
  first: boolean;
  /** In milliseconds. */
  delay: number;
  transparent: boolean;
  transparentIndex: number;
  dispose: number;
}

export function GIFEncoder(options: { auto: boolean }): {
  writeHeader(): void;
  writeFrame(indices: Uint8Array, width: number, height: number, options: FrameOptions): void;
  finish(): void;
  bytesView(): Uint8Array;
  reset(): void;
};

export function quantize(rgba: Uint8Array, maxColors: number): Palette;
export function nearestColorIndex(palette: Palette, color: number[]): number;
