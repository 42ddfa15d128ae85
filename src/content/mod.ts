// All that the player needs to show content. A run that has no content never loads this module.
export { sampleLogo } from "../logo/sample.ts";
export { ContentLayer, type ContentRequest } from "./content_layer.ts";
export { seenHeadOn } from "./head_on.ts";
export { paletteOf } from "./logo_palette.ts";
export { Fonts } from "./words/fonts.ts";
export { wordsAsLogo } from "./words/words_as_logo.ts";
