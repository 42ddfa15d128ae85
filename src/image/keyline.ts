// A turning model cannot stand on a plate. If the background would swallow it, it gets a fine line round it.
import { isPale } from "./oklab.ts";

/** As a share of the logo's longer side. */
export const KEYLINE_WIDTH = 0.0045;

export function keylineColor(background: number): number {
  return isPale(background) ? 0x30343c : 0xeef1f6;
}
