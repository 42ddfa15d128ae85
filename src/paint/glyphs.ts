import { Capsule } from "./capsule.ts";
import type { PixelSink } from "./pixel_sink.ts";
import { Sprite } from "./sprite.ts";

// A stroke font, which is sharp at any size. A glyph is a list of polylines. A point is two hex
// digits: x from 0 to 4, and y from 0 (the top) to 8 (the baseline), or up to a for a descender.
// deno-fmt-ignore
const GLYPHS: Record<string, string> = {
  A: "0802204248 0545", B: "04344547380800304143 4334", C: "4130100107183847",
  D: "00204246280800", E: "40000848 0434", F: "400008 0434", G: "41301001071838474424",
  H: "0008 4048 0444", I: "1030 2028 1838", J: "4047381807", K: "0008 4005 1448", L: "000848",
  M: "0800244048", N: "08004840", O: "103041473818070110", P: "08003041433404",
  Q: "103041473818070110 2649", R: "08003041433404 2448", S: "413010010314344547381807",
  T: "0040 2028", U: "000718384740", V: "002840", W: "0018243840", X: "0048 4008",
  Y: "002440 2428", Z: "00400848",
  0: "103041473818070110 3216", 1: "022028 0848", 2: "0110304143070848",
  3: "01103041433424 344547381807", 4: "38300646", 5: "400004344547381807",
  6: "30200207183847453404", 7: "004018", 8: "140301103041433414050718384745 4534",
  9: "18284641301001031444",
  a: "13334448 451506071848", b: "0008 033344473808", c: "431304071848", d: "4048 431304071848",
  e: "0545443313040718 1848", f: "40302128 0343", g: "431304061747 43493a1a", h: "0008 03334448",
  i: "132328 1838 2121", j: "2333392a1a 3131", k: "0008 4306 1548", l: "102028 1838",
  m: "0803334448 2328", n: "0803334448", o: "133344473818070413", p: "030a 033344473808",
  q: "434a 431304071848", r: "1318 15243343", s: "431304153546473808", t: "11172848 0333",
  u: "03071848 4348", v: "032843", w: "0318253843", x: "0348 4308", y: "0328 43281a0a",
  z: "03430848", _: "0949",
  ".": "2828", ",": "2719", ":": "2323 2727", "-": "1434", "+": "0444 2226", "/": "4008",
  "%": "4008 0011 3748", "?": "01103041422425 2828",
};

/** A character's cell, in grid units. */
export const GLYPH_ADVANCE = 7;
export const GLYPH_LINE = 14;

/** A white character, centred in its cell, at `unit` pixels per grid unit. */
export function glyphSprite(character: string, unit: number): Sprite {
  const sprite = Sprite.sized(GLYPH_ADVANCE * unit, GLYPH_LINE * unit);
  sprite.snaps = true;
  const { width, height, pixels } = sprite;
  const sink: PixelSink = {
    width,
    height,
    dot(x, y, coverage) {
      pixels[y * width + x] = Math.max(pixels[y * width + x] & 255, coverage) * 0x01010101;
    },
    span(y, left, right) {
      pixels.fill(-1, y * width + left, y * width + right);
    },
  };

  const stroke = new Capsule();
  stroke.radius = 0.5 * unit;
  for (const polyline of GLYPHS[character]?.split(" ") ?? []) {
    const [...digits] = polyline;
    const at = digits.map((digit, i) => (parseInt(digit, 16) - (i % 2 ? 4 : 2)) * unit);
    for (let i = 0; i + 2 < at.length; i += 2) {
      stroke.fromX = width / 2 + at[i];
      stroke.fromY = height / 2 + at[i + 1];
      stroke.toX = width / 2 + at[i + 2];
      stroke.toY = height / 2 + at[i + 3];
      stroke.draw(sink);
    }
  }
  return sprite;
}
