import { getOrInsert } from "../../get_or_insert.ts";
import { asciiOf, viewOf } from "../../logo/formats/logo_file.ts";
import { bigEndian, join, type Piece } from "./bytes.ts";

const HEADER_BYTES = 128;
const ENTRY_BYTES = 12;
/** The tags that colour conversion reads. Other tags can name a person or a monitor's serial number. */
const COLOR_TAG = /^([rgb]XYZ|[rgbk]TRC|wtpt|bkpt|chad|chrm|cicp|[AD]2B\d|B2[AD]\d)$/;
/** The header's date, device maker and model, and creator and profile id. */
const PRIVATE_FIELDS = [[24, 36], [48, 56], [80, HEADER_BYTES]];
/** The format requires a description. This is an empty one. */
const DESCRIPTION = join(["desc", bigEndian(0), bigEndian(1), new Uint8Array(80)]);

/** A colour profile that converts colours as `profile` does. Null if `profile` is damaged. */
export function stripProfile(profile: Uint8Array): Uint8Array | null {
  const tags = colorTagsOf(profile);
  if (!tags) return null;
  tags.set("desc", DESCRIPTION);

  const table: Piece[] = [bigEndian(tags.size)];
  const contents: Piece[] = [];
  const offsets = new Map<Uint8Array, number>();
  let size = HEADER_BYTES + 4 + ENTRY_BYTES * tags.size;
  for (const [name, content] of tags) {
    if (!offsets.has(content)) {
      offsets.set(content, size);
      const padding = new Uint8Array(-content.length & 3);
      contents.push(content, padding);
      size += content.length + padding.length;
    }
    table.push(name, bigEndian(offsets.get(content)!), bigEndian(content.length));
  }
  const header = join([bigEndian(size), profile.subarray(4, HEADER_BYTES)]);
  for (const [from, to] of PRIVATE_FIELDS) header.fill(0, from, to);
  return join([header, ...table, ...contents]);
}

/** Tags that share their content in the file share one array. */
function colorTagsOf(profile: Uint8Array): Map<string, Uint8Array> | null {
  if (profile.length < HEADER_BYTES + 4 || asciiOf(profile, 36, 40) !== "acsp") return null;
  const view = viewOf(profile);
  const tableEnd = HEADER_BYTES + 4 + ENTRY_BYTES * view.getUint32(HEADER_BYTES);
  if (tableEnd > profile.length) return null;
  const tags = new Map<string, Uint8Array>();
  const contents = new Map<string, Uint8Array>();
  for (let entry = HEADER_BYTES + 4; entry < tableEnd; entry += ENTRY_BYTES) {
    const name = asciiOf(profile, entry, entry + 4);
    if (!COLOR_TAG.test(name)) continue;
    const from = view.getUint32(entry + 4);
    const to = from + view.getUint32(entry + 8);
    if (to > profile.length) return null;
    const range = `${from}-${to}`;
    tags.set(name, getOrInsert(contents, range, () => profile.subarray(from, to)));
  }
  return tags;
}
