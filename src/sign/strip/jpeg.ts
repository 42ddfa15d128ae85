import { asciiOf, viewOf } from "../../logo/formats/logo_file.ts";
import { join, type Piece } from "./bytes.ts";
import { EXIF_PREFIX, stripExif } from "./exif.ts";
import { stripProfile } from "./icc.ts";

const START_OF_IMAGE = 0xd8;
const END_OF_IMAGE = 0xd9;
const START_OF_SCAN = 0xda;
/** This marker and those above it are for applications' data and comments. */
const APP0 = 0xe0;
const APP1 = 0xe1;
const APP2 = 0xe2;
const APP14 = 0xee;
const PROFILE_PREFIX = "ICC_PROFILE\0";
/** A profile is split over segments. Each has the prefix, its own number and the count. */
const PROFILE_HEADER_BYTES = PROFILE_PREFIX.length + 2;
const PROFILE_PART_BYTES = 0xffff - 2 - PROFILE_HEADER_BYTES;

/** Drops what follows the picture too: a phone's previews, depth map or video. */
export function stripJpeg(bytes: Uint8Array): Uint8Array {
  const view = viewOf(bytes);
  const headers: Piece[] = [];
  const picture: Piece[] = [];
  const profileParts: Uint8Array[] = [];
  for (let at = nextMarker(bytes, 2); at + 4 <= bytes.length && bytes[at + 1] !== END_OF_IMAGE;) {
    const marker = bytes[at + 1];
    const end = at + 2 + view.getUint16(at + 2);
    const content = bytes.subarray(at + 4, end);
    const next = nextMarker(bytes, end);
    const is = (wanted: number, prefix: string): boolean =>
      marker === wanted && asciiOf(content, 0, prefix.length) === prefix;

    if (marker < APP0) picture.push(bytes.subarray(at, marker === START_OF_SCAN ? next : end));
    // The JFIF and Adobe segments say how the colours are encoded. JFIF's thumbnail becomes 0x0.
    if (is(APP0, "JFIF\0")) headers.push(segment(APP0, join([content.subarray(0, 12), [0, 0]])));
    if (is(APP14, "Adobe")) headers.push(segment(APP14, content.subarray(0, 12)));
    if (is(APP1, EXIF_PREFIX)) headers.push(segment(APP1, stripExif(content)));
    if (is(APP2, PROFILE_PREFIX)) profileParts.push(content);
    at = next;
  }
  const profile = profileSegments(profileParts);
  return join([[0xff, START_OF_IMAGE], ...headers, ...profile, ...picture, [0xff, END_OF_IMAGE]]);
}

/** Skips a scan's data, in which 0xff is followed by a zero or a restart marker, and any padding. */
function nextMarker(bytes: Uint8Array, from: number): number {
  for (let at = bytes.indexOf(0xff, from); at >= 0; at = bytes.indexOf(0xff, at + 1)) {
    const code = bytes[at + 1];
    const isRestart = code >= 0xd0 && code <= 0xd7;
    if (code !== 0 && code !== 0xff && !isRestart) return at;
  }
  return bytes.length;
}

function profileSegments(parts: Uint8Array[]): Piece[] {
  parts.sort((a, b) => a[PROFILE_PREFIX.length] - b[PROFILE_PREFIX.length]);
  const profile = stripProfile(join(parts.map((part) => part.subarray(PROFILE_HEADER_BYTES))));
  if (!profile) return [];
  const count = Math.ceil(profile.length / PROFILE_PART_BYTES);
  return Array.from({ length: count }, (_, i) => {
    const part = profile.subarray(i * PROFILE_PART_BYTES, (i + 1) * PROFILE_PART_BYTES);
    return segment(APP2, join([PROFILE_PREFIX, [i + 1, count], part]));
  });
}

function segment(marker: number, content: Uint8Array | null): Piece {
  if (!content) return "";
  const length = content.length + 2;
  return join([[0xff, marker, length >> 8, length & 255], content]);
}
