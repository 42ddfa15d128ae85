import type { Header } from "./image_headers.ts";
import { asciiOf, viewOf } from "./logo_file.ts";
import { namedProfile } from "./named_profiles.ts";

/**
 * EXIF's orientation for 0 to 3 quarter turns anticlockwise, followed by no mirroring, by
 * swapping top and bottom, or by swapping left and right.
 */
const ORIENTATIONS = [[1, 4, 2], [8, 5, 7], [3, 2, 4], [6, 7, 5]];

interface Box {
  readonly type: string;
  readonly body: Uint8Array;
}

/** Null if the file is cut short. */
export function avifHeader(bytes: Uint8Array): Header | null {
  const inside = (parent: Uint8Array, wanted: string): Uint8Array =>
    boxesOf(parent).find(({ type }) => type === wanted)?.body ?? new Uint8Array();
  // The boxes inside `meta` come after four bytes of version and flags.
  const properties = boxesOf(inside(inside(inside(bytes, "meta").subarray(4), "iprp"), "ipco"));
  const all = (wanted: string): Uint8Array[] =>
    properties.filter(({ type }) => type === wanted).map(({ body }) => body);
  const colors = (kind: RegExp): Uint8Array | undefined =>
    all("colr").find((body) => kind.test(asciiOf(body, 0, 4)))?.subarray(4);

  // Tiles and thumbnails have sizes too. The largest size is the picture's.
  const sizes = all("ispe").map(viewOf);
  if (sizes.length === 0) return null;
  const largest = (offset: number): number =>
    sizes.reduce((most, size) => Math.max(most, size.getUint32(offset)), 0);
  const [turn] = all("irot");
  const [mirror] = all("imir");
  const codePoints = colors(/nclx/);
  return {
    width: largest(4),
    height: largest(8),
    orientation: ORIENTATIONS[turn ? turn[0] & 3 : 0][mirror ? 1 + (mirror[0] & 1) : 0],
    profile: colors(/prof|rICC/) ?? (codePoints ? namedProfile(codePoints[1]) : null),
  };
}

/** Throws a `RangeError` if a box reaches past the end. */
function boxesOf(bytes: Uint8Array): Box[] {
  const view = viewOf(bytes);
  const boxes: Box[] = [];
  for (let at = 0; at + 8 <= bytes.length;) {
    // A size of 0 means the rest of the file, and 1 means that a 64-bit size follows the type.
    const isLong = view.getUint32(at) === 1;
    const size = isLong ? Number(view.getBigUint64(at + 8)) : view.getUint32(at);
    const end = size === 0 ? bytes.length : at + size;
    if (end > bytes.length || end < at + 8) throw new RangeError("a box is cut short");
    const body = bytes.subarray(at + (isLong ? 16 : 8), end);
    boxes.push({ type: asciiOf(bytes, at + 4, at + 8), body });
    at = end;
  }
  return boxes;
}
