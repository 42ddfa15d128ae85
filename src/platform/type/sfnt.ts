// Reads just the tables of a font file that are needed to choose between fonts.
import { asciiOf, viewOf } from "../../logo/formats/logo_file.ts";
import type { FontStyle } from "../../image/typesetter.ts";
import type { ByteSource } from "../../text/decode.ts";
import type { Font } from "./font.ts";

const MAX_FACES = 64;
const FAMILY = 1, TYPOGRAPHIC_FAMILY = 16, MACINTOSH = 1;
const NORMAL_WIDTH = 5;

export interface Face extends Font, FontStyle {
  /** All the names of the font's family, in lower case. */
  readonly names: readonly string[];
  readonly isNormalWidth: boolean;
}

/** Throws if the file is damaged. */
export function facesOf(file: ByteSource): Face[] {
  const head = file.read(0, 12 + 4 * MAX_FACES);
  const view = viewOf(head);
  if (asciiOf(head, 0, 4) !== "ttcf") return [faceAt(file, 0, 0)];
  const length = Math.min(view.getUint32(8), MAX_FACES);
  return Array.from({ length }, (_, index) => faceAt(file, view.getUint32(12 + 4 * index), index));
}

function faceAt(file: ByteSource, start: number, index: number): Face {
  const directory = file.read(start, start + 1024);
  const view = viewOf(directory);
  const tables = new Map<string, () => Uint8Array>();
  for (let at = 12; at < 12 + 16 * view.getUint16(4); at += 16) {
    const from = view.getUint32(at + 8);
    const to = from + view.getUint32(at + 12);
    tables.set(asciiOf(directory, at, at + 4), () => file.read(from, to));
  }
  const names = familiesIn(tables.get("name")!());
  const style = tables.has("OS/2") ? viewOf(tables.get("OS/2")!()) : null;
  let ranges: number[][] | undefined;
  return {
    family: names[0],
    names: names.map((name) => name.toLowerCase()),
    index,
    weight: style?.getUint16(4) ?? 400,
    isNormalWidth: (style?.getUint16(6) ?? NORMAL_WIDTH) === NORMAL_WIDTH,
    isItalic: Boolean((style?.getUint16(62) ?? 0) & 1),
    isColored: ["COLR", "CBDT", "sbix"].some((tag) => tables.has(tag)),
    isVariable: tables.has("fvar"),
    read: () => file.read(),
    has(character): boolean {
      const code = character.codePointAt(0)!;
      try {
        ranges ??= rangesIn(viewOf(tables.get("cmap")!()));
      } catch {
        ranges = [];
      }
      return ranges.some(([low, high]) => code >= low && code <= high);
    },
  };
}

function familiesIn(table: Uint8Array): string[] {
  const view = viewOf(table);
  const names: string[] = [];
  for (let at = 6; at < 6 + 12 * view.getUint16(2); at += 12) {
    if (![FAMILY, TYPOGRAPHIC_FAMILY].includes(view.getUint16(at + 6))) continue;
    const from = view.getUint16(4) + view.getUint16(at + 10);
    const bytes = table.subarray(from, from + view.getUint16(at + 8));
    names.push(
      view.getUint16(at) === MACINTOSH
        ? asciiOf(bytes, 0, 255)
        : new TextDecoder("utf-16be").decode(bytes),
    );
  }
  return names;
}

/**
 * The ranges of code points in the fullest cmap subtable. Format 12 can hold any code point, and
 * format 4 only the first 65,536.
 */
function rangesIn(cmap: DataView): number[][] {
  const maps = Array.from({ length: cmap.getUint16(2) }, (_, i) => cmap.getUint32(8 + 8 * i));
  const [wide, narrow] = [12, 4].map((format) => maps.find((at) => cmap.getUint16(at) === format));
  if (wide) {
    const length = Math.min(cmap.getUint32(wide + 12), cmap.byteLength);
    return Array.from(
      { length },
      (_, i) => [16, 20].map((field) => cmap.getUint32(wide + field + 12 * i)),
    );
  }
  const length = narrow ? cmap.getUint16(narrow + 6) / 2 : 0;
  return Array.from(
    { length },
    (_, i) => [16 + 2 * length, 14].map((field) => cmap.getUint16(narrow! + field + 2 * i)),
  );
}
