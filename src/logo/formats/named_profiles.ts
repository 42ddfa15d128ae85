// AVIF and PNG may name a colour space by its number in ITU-T H.273, in place of carrying an ICC
// profile. These are profiles for those numbers, so that all colours are converted in one way.
import { bytesOfAscii, concatenate, viewOf } from "./logo_file.ts";

const SRGB = 1;
const HEADER_BYTES = 128;
const WHITE_POINT = [0.9642, 1, 0.8249];
/** sRGB's transfer curve, as the five parameters of ICC's parametric curve of type 3. */
const CURVE = [2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045];

/** The red, green and blue of sRGB, BT.2020 and Display P3, in XYZ adapted to D50. */
const PRIMARIES: Partial<Record<number, number[][]>> = {
  [SRGB]: [[0.43607, 0.22249, 0.01392], [0.38515, 0.71687, 0.09708], [0.14307, 0.06061, 0.7141]],
  9: [[0.67348, 0.27904, -0.00193], [0.16566, 0.67534, 0.02998], [0.12505, 0.04561, 0.79684]],
  12: [[0.51512, 0.2412, -0.00105], [0.29198, 0.69225, 0.04189], [0.1571, 0.06657, 0.78407]],
};

export function srgbProfile(): Uint8Array {
  return matrixProfile(PRIMARIES[SRGB]!);
}

/** The profile for H.273's number of a set of primaries. Null for sRGB and for unknown numbers. */
export function namedProfile(primaries: number): Uint8Array | null {
  const colorants = primaries === SRGB ? undefined : PRIMARIES[primaries];
  return colorants ? matrixProfile(colorants) : null;
}

function matrixProfile([red, green, blue]: number[][]): Uint8Array {
  const xyz = (values: number[]): Uint8Array => tagData("XYZ \0\0\0\0", values);
  const curve = tagData("para\0\0\0\0\0\x03\0\0", CURVE);
  const tags = Object.entries({
    wtpt: xyz(WHITE_POINT),
    rXYZ: xyz(red),
    gXYZ: xyz(green),
    bXYZ: xyz(blue),
    rTRC: curve,
    gTRC: curve,
    bTRC: curve,
  });

  const head = new Uint8Array(HEADER_BYTES + 4 + 12 * tags.length);
  const view = viewOf(head);
  head.set(bytesOfAscii("\x02\x40\0\0mntrRGB XYZ "), 8);
  head.set(bytesOfAscii("acsp"), 36);
  head.set(tagData("", WHITE_POINT), 68);
  view.setUint32(HEADER_BYTES, tags.length);
  let size = head.length;
  tags.forEach(([name, data], i) => {
    const entry = HEADER_BYTES + 4 + 12 * i;
    head.set(bytesOfAscii(name), entry);
    view.setUint32(entry + 4, size);
    view.setUint32(entry + 8, data.length);
    size += data.length;
  });
  view.setUint32(0, size);
  return concatenate([head, ...tags.map(([, data]) => data)]);
}

/** A tag's type, and then its numbers in 16.16 fixed point. */
function tagData(type: string, values: number[]): Uint8Array {
  const numbers = new Uint8Array(4 * values.length);
  values.forEach((value, i) => viewOf(numbers).setInt32(4 * i, Math.round(value * 65536)));
  return concatenate([bytesOfAscii(type), numbers]);
}
