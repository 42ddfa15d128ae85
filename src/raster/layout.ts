// How pixels, tiles and marks are packed. Inner loops take these by destructuring the module: V8
// folds a file's own constants into its code, but reads an imported one anew at each use.

/** Two channels of a pixel, with room to multiply each. */
export const LANES = 0x00ff00ff;

export const TILE_WIDTH_BITS = 4;
export const TILE_HEIGHT_BITS = 3;
export const TILE_WIDTH = 1 << TILE_WIDTH_BITS;
export const TILE_HEIGHT = 1 << TILE_HEIGHT_BITS;

/** A trail's mark is `stamp << 8 | coverage`. Stamps count up to this and wrap. */
export const STAMP_MASK = 0xffffff;
export const SOLID = 255;
/** In place of a strip's mark: its pixels differ. No real one has a stamp and no coverage. */
export const MIXED = 256;
/** How many cells after a pixel's top mark its under mark is. */
export const UNDER = TILE_WIDTH;
