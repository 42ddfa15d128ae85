// AVIF is a tree of boxes that locates its data by offset. So nothing is moved here: whatever is
// not part of the primary picture is overwritten with zeros.
import { asciiOf, viewOf } from "../../logo/formats/logo_file.ts";
import { join } from "./bytes.ts";
import { stripProfile } from "./icc.ts";

const KEPT_IN_FILE = /ftyp|meta|mdat/;
const KEPT_IN_META = /hdlr|pitm|iloc|iinf|iref|iprp|idat/;
const KEPT_PROPERTY = /ispe|pixi|av1C|colr|irot|imir|clap|pasp|auxC|a1op|a1lx|lsel|clli|mdcv/;
/** The brands that announce an animation or a gain map. Both are dropped. */
const DROPPED_BRAND = /avis|msf1|iso8|tmap/;
/** A "full" box starts with a version and flags. */
const VERSION_BYTES = 4;
const HANDLER_NAME_AT = 24;

/** `type` and `body` are views of the file, so writing to them edits the file. */
interface Box {
  readonly name: string;
  readonly type: Uint8Array;
  readonly body: Uint8Array;
}

export function stripAvif(original: Uint8Array): Uint8Array {
  const bytes = join([original]);
  const top = keepBoxes(bytes, KEPT_IN_FILE);
  const meta = keepBoxes(bodyOf(top, "meta").subarray(VERSION_BYTES), KEPT_IN_META);
  if (!meta.some(({ name }) => name === "pitm")) throw new Error("it has no still picture");

  const brands = bodyOf(top, "ftyp");
  for (let at = 0; at < brands.length; at += 4) {
    if (DROPPED_BRAND.test(asciiOf(brands, at, at + 4))) brands.set(join(["avif"]), at);
  }
  bodyOf(meta, "hdlr").fill(0, HANDLER_NAME_AT);
  stripProperties(bodyOf(boxesOf(bodyOf(meta, "iprp")), "ipco"));

  const shown = shownItems(meta);
  stripItemInfo(bodyOf(meta, "iinf"), shown);
  for (const { name, body } of [...top, ...meta]) if (/mdat|idat/.test(name)) body.fill(0);
  for (const [from, to] of extentsOf(meta, shown)) bytes.set(original.subarray(from, to), from);

  const last = top.at(-1)!.body;
  return bytes.subarray(0, last.byteOffset + last.length);
}

function stripProperties(properties: Uint8Array): void {
  for (const { name, body } of keepBoxes(properties, KEPT_PROPERTY)) {
    if (name !== "colr" || asciiOf(body, 0, 4) === "nclx") continue;
    const profile = stripProfile(body.subarray(4));
    if (profile && profile.length <= body.length - 4) body.fill(0, 4).set(profile, 4);
  }
}

/** The ids of the primary picture, its alpha channel, and their tiles. */
function shownItems(meta: readonly Box[]): Set<number> {
  const primary = new Fields(bodyOf(meta, "pitm"));
  const shown = new Set([primary.next(primary.version() === 0 ? 2 : 4)]);
  const references = bodyOf(meta, "iref");
  const idBytes = references[0] === 0 ? 2 : 4;
  const links = boxesOf(references.subarray(VERSION_BYTES)).map(({ name, body }) => {
    const fields = new Fields(body);
    const from = fields.next(idBytes);
    return { name, from, to: Array.from({ length: fields.next(2) }, () => fields.next(idBytes)) };
  });
  for (const id of shown) {
    for (const { name, from, to } of links) {
      if (name === "dimg" && from === id) to.forEach((tile) => shown.add(tile));
      if (name === "auxl" && to.includes(id)) shown.add(from);
    }
  }
  return shown;
}

/** Erases the items' names. EXIF, XMP and thumbnails get an unknown type, which decoders skip. */
function stripItemInfo(list: Uint8Array, shown: ReadonlySet<number>): void {
  for (const { body } of boxesOf(list.subarray(VERSION_BYTES + (list[0] === 0 ? 2 : 4)))) {
    const fields = new Fields(body);
    const id = fields.next(fields.version() === 2 ? 2 : 4);
    const typeAt = fields.at + 2;
    if (!shown.has(id)) body.set(join(["skip"]), typeAt);
    body.fill(0, typeAt + 4);
  }
}

/** Where in the file the data of some items lies. */
function* extentsOf(meta: readonly Box[], ids: ReadonlySet<number>): Generator<[number, number]> {
  const fields = new Fields(bodyOf(meta, "iloc"));
  const version = fields.version();
  const sizes = fields.next(2);
  const [offsetBytes, lengthBytes, baseBytes, indexBytes] = [12, 8, 4, 0]
    .map((shift) => sizes >> shift & 15);
  const idBytes = version < 2 ? 2 : 4;
  for (let items = fields.next(idBytes); items > 0; items--) {
    const id = fields.next(idBytes);
    const isInMeta = version > 0 && (fields.next(2) & 15) === 1;
    fields.next(2); // The data reference, which is always this file.
    const base = fields.next(baseBytes) + (isInMeta ? bodyOf(meta, "idat").byteOffset : 0);
    for (let extents = fields.next(2); extents > 0; extents--) {
      if (version > 0) fields.next(indexBytes);
      const from = base + fields.next(offsetBytes);
      const length = fields.next(lengthBytes);
      if (ids.has(id)) yield [from, from + length];
    }
  }
}

/** Turns the other boxes into empty space, and returns the boxes that are kept. */
function keepBoxes(parent: Uint8Array, kept: RegExp): Box[] {
  const boxes = boxesOf(parent);
  for (const { type, body } of boxes.filter(({ name }) => !kept.test(name))) {
    type.set(join(["free"]));
    body.fill(0);
  }
  return boxes.filter(({ name }) => kept.test(name));
}

function bodyOf(boxes: readonly Box[], wanted: string): Uint8Array {
  return boxes.find(({ name }) => name === wanted)?.body ?? new Uint8Array();
}

function boxesOf(parent: Uint8Array): Box[] {
  const boxes: Box[] = [];
  for (let at = 0; at + 8 <= parent.length;) {
    // A size of 0 means the rest of the file, and 1 means that a 64-bit size follows the type.
    const short = viewOf(parent).getUint32(at);
    const size = short === 1 ? Number(viewOf(parent).getBigUint64(at + 8)) : short || Infinity;
    if (size < 8) break;
    const type = parent.subarray(at + 4, at + 8);
    const body = parent.subarray(at + (short === 1 ? 16 : 8), at + size);
    boxes.push({ name: asciiOf(type, 0, 4), type, body });
    at += size;
  }
  return boxes;
}

/** Reads a box's big-endian numbers in turn. */
class Fields {
  at = 0;

  constructor(readonly body: Uint8Array) {}

  next(size: number): number {
    if (this.at + size > this.body.length) throw new Error("a box is cut short");
    const digits = this.body.subarray(this.at, this.at + size);
    this.at += size;
    return digits.reduce((value, digit) => 256 * value + digit, 0);
  }

  /** Reads past the flags too. */
  version(): number {
    return this.next(VERSION_BYTES) >>> 24;
  }
}
