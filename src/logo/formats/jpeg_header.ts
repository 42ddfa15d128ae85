import type { Header } from "./image_headers.ts";
import { asciiOf, concatenate, viewOf } from "./logo_file.ts";
import { exifOrientation, UPRIGHT } from "./orientation.ts";

const START_OF_SCAN = 0xda;
const APP1 = 0xe1;
const APP2 = 0xe2;
/** The markers from C0 to CF start a frame, except for these. */
const NOT_FRAMES = [0xc4, 0xc8, 0xcc];

interface Segment {
  readonly marker: number;
  readonly start: number;
  readonly body: Uint8Array;
}

/** Null if the file is cut short. */
export function jpegHeader(bytes: Uint8Array): Header | null {
  const segments = segmentsOf(bytes);
  const frame = segments.find(({ marker }) => marker >> 4 === 0xc && !NOT_FRAMES.includes(marker));
  const end = bytes.findLastIndex((byte, i) => byte === 0xd9 && bytes[i - 1] === 0xff);
  if (!frame || end < segments.at(-1)!.start) return null;

  const labelled = (wanted: number, label: string): Uint8Array[] =>
    segments
      .filter(({ marker, body }) => marker === wanted && asciiOf(body, 0, label.length) === label)
      .map(({ body }) => body.subarray(label.length));
  const [exif] = labelled(APP1, "Exif\0");
  // A large profile comes in parts. Each starts with its number and the count of parts.
  const parts = labelled(APP2, "ICC_PROFILE\0").sort((a, b) => a[0] - b[0]);
  return {
    width: viewOf(frame.body).getUint16(3),
    height: viewOf(frame.body).getUint16(1),
    isCmyk: frame.body[5] === 4,
    orientation: exif ? exifOrientation(exif.subarray(1)) : UPRIGHT,
    profile: parts.length > 0 ? concatenate(parts.map((part) => part.subarray(2))) : null,
  };
}

/** The segments up to the first scan. Throws a `RangeError` if the file ends before that. */
function segmentsOf(bytes: Uint8Array): Segment[] {
  const view = viewOf(bytes);
  const segments: Segment[] = [];
  for (let at = 2; segments.at(-1)?.marker !== START_OF_SCAN;) {
    // Padding may come before a marker.
    while (view.getUint8(at) !== 0xff || view.getUint8(at + 1) === 0xff) at++;
    const end = at + 2 + view.getUint16(at + 2);
    segments.push({ marker: bytes[at + 1], start: at + 4, body: bytes.subarray(at + 4, end) });
    at = end;
  }
  return segments;
}
