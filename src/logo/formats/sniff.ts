import { decodeText } from "../../text.ts";
import { asciiOf, type LogoFile, refuse } from "./logo_file.ts";
import { isBinaryStl } from "./stl.ts";

const SAMPLE_BYTES = 4096;

const BY_BYTES = {
  "PNG": /^\x89PNG/,
  "JPEG": /^\xff\xd8\xff/,
  "GIF": /^GIF8[79]a/,
  "WebP": /^RIFF.{4}WEBP/s,
  "glTF": /^glTF/,
};
const BY_TEXT = { "SVG": /^\s*</, "glTF": /^\s*\{/, "STL": /^\s*solid\b/i };

export type Format = keyof typeof BY_BYTES | keyof typeof BY_TEXT | "OBJ";

/** What people are likely to try, so that they can be told what it is. */
const UNREAD = {
  "PLY": /^ply\s/,
  "FBX": /^(Kaydara|; FBX)/,
  "a Blender project": /^BLENDER/,
  "PDF or PostScript": /^%(PDF|!PS)/,
  "a compressed file": /^(PK\cC\cD|.\x8b|\(\xb5\/\xfd)/s,
  "AVIF, HEIF or a video": /^.{4}ftyp/s,
};

/** The format of a file, by its content alone. OBJ has no mark, so it is any other text. */
export function formatOf(file: LogoFile): Format {
  if (file.size === 0) refuse(file, "is empty");
  const start = file.read(0, SAMPLE_BYTES), bytes = asciiOf(start, 0, 16), text = decodeText(start);
  const match = (marks: Record<string, RegExp>, sample: string): string | undefined =>
    Object.keys(marks).find((name) => marks[name].test(sample));
  const known = match(BY_BYTES, bytes) ?? (isBinaryStl(file) ? "STL" : match(BY_TEXT, text));
  if (known) return known as Format;
  const other = match(UNREAD, bytes) ??
    (text.includes("\0") && "a binary file, or an STL that is cut short");
  if (!other) return "OBJ";
  return refuse(file, `looks like ${other}: a logo is SVG, PNG, JPEG, WebP, GIF, OBJ, STL or glTF`);
}
