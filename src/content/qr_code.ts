import encodeQr from "qr";
import type { Picture } from "../image/picture.ts";
import { OPAQUE, WHITE } from "../image/pixel.ts";
import { withRoundedCorners } from "../image/plate.ts";
import { payloadOf } from "../options/content_values.ts";

/** The light margin that the standard asks for, in modules. */
const QUIET_ZONE = 4;
/** Only the outer half of the quiet zone is rounded off. */
const CORNER = 1.5;
/** With fewer pixels to a module, a code cannot be scanned. */
const MIN_MODULE = 2;

/** A code that is black on white, with whole pixels to each module, and at most `side` pixels wide. */
export function drawQrCode(text: string, side: number): { picture: Picture; isScannable: boolean } {
  const modules = encodeQr(payloadOf(text), "raw", { ecc: "medium", border: QUIET_ZONE });
  const pitch = Math.max(Math.floor(side / modules.length), 1);
  const width = pitch * modules.length;
  const pixels = new Int32Array(width * width);
  for (let y = 0; y < width; y++) {
    const row = modules[Math.floor(y / pitch)];
    for (let x = 0; x < width; x++) {
      pixels[y * width + x] = (row[Math.floor(x / pitch)] ? 0 : WHITE) | OPAQUE;
    }
  }
  const picture = withRoundedCorners({ width, height: width, pixels }, CORNER * pitch);
  return { picture, isScannable: pitch >= MIN_MODULE };
}
