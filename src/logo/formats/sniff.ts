import { InputError } from "../../errors.ts";
import { decodePieces } from "../../text/decode.ts";
import { asciiOf, type LogoFile, refuse } from "./logo_file.ts";
import { isBinaryStl } from "./stl.ts";

const MARK_BYTES = 40;
const SAMPLE_LENGTH = 4096;

export const FORMATS = "a logo is SVG, PNG, JPEG, WebP, AVIF, GIF, OBJ, STL or glTF";

const BY_BYTES = {
  "PNG": /^\x89PNG/,
  "JPEG": /^\xff\xd8\xff/,
  "GIF": /^GIF8[79]a/,
  "WebP": /^RIFF.{4}WEBP/s,
  // The brand may be the main one, or among the compatible ones that follow.
  "AVIF": /^.{4}ftyp(.{4})*avi[fs]/s,
  "glTF": /^glTF/,
};
const BY_TEXT = { "SVG": /^\s*</, "glTF": /^\s*\{/, "STL": /^\s*solid\b/i };

export type Format = keyof typeof BY_BYTES | keyof typeof BY_TEXT | "OBJ";

const IMAGE = "magick FILE logo.png";
const MODEL = "assimp export FILE logo.glb";
const DRAWING = "inkscape FILE --export-filename=logo.svg";

/**
 * Formats that people try but that are not read: how a file starts, and a command that converts it.
 */
const UNREAD: Record<string, [RegExp, string]> = {
  "BMP": [/^BM.{4}\0{4}/s, IMAGE],
  "ICO": [/^\0\0[\cA\cB]\0[^\0]\0/, "magick 'FILE[0]' logo.png"],
  "TIFF": [/^(II[*+]\0|MM\0[*+])/, IMAGE],
  "HEIF": [/^.{4}ftyp(hei|mif|msf)/s, IMAGE],
  "a video": [/^(.{4}ftyp|\cZE\xdf\xa3)/s, "ffmpeg -i FILE -frames:v 1 logo.png"],
  "JPEG XL": [/^(\xff\n|.{4}JXL )/s, IMAGE],
  "Photoshop's PSD": [/^8BPS/, "magick 'FILE[0]' logo.png"],
  "KTX2": [/^\xabKTX/, "ktx extract FILE logo.png"],
  "PDF, or Illustrator's AI": [/^%PDF/, "pdftocairo -svg FILE logo.svg"],
  "EPS, or an old AI": [/^(%!PS|\xc5\xd0\xd3\xc6)/, DRAWING],
  "PLY": [/^ply\s/, MODEL],
  "FBX": [/^(Kaydara|; FBX)/, MODEL],
  "a Blender project": [/^BLENDER/, "blender FILE, then File, Export, glTF"],
  "an archive": [/^(PK\cC\cD|\(\xb5\/\xfd|7z\xbc|\xfd7zXZ)/, "bsdtar -xf FILE"],
};
/** A line with a vertex, a face or a material, which prose is unlikely to have. */
const OBJ_DATA = /^\s*((v[tnp]?|f|l)\s+[-+.\d\\]|(mtllib|usemtl|newmtl)\s)/im;
/** A line that may come before an OBJ file's first vertex. */
const OBJ_HEADER = /^\s*(#|[ogs]\s|$)/i;

/**
 * The format of a file, by its content alone. OBJ has no signature, so its keywords identify it.
 */
export function formatOf(file: LogoFile): Format {
  if (file.size === 0) refuse(file, "is empty");
  const bytes = asciiOf(file.read(0, MARK_BYTES), 0, MARK_BYTES);
  const [firstPiece] = decodePieces(file);
  const text = firstPiece.slice(0, SAMPLE_LENGTH);
  const match = (marks: Record<string, RegExp>, sample: string): string | undefined =>
    Object.keys(marks).find((name) => marks[name].test(sample));
  const known = match(BY_BYTES, bytes) ?? (isBinaryStl(file) ? "STL" : match(BY_TEXT, text));
  if (known) return known as Format;
  for (const [name, [mark, command]] of Object.entries(UNREAD)) {
    if (mark.test(bytes)) {
      throw new UnreadFormat(
        `${file.name} looks like ${name}, which cannot be read`,
        `convert it with \`${command}\``,
      );
    }
  }
  if (text.includes("\0")) {
    throw new UnreadFormat(
      `${file.name} is of no known format, or an STL that is cut short`,
      FORMATS,
    );
  }
  // A long header may fill the whole sample.
  const isAllHeader = text.length === SAMPLE_LENGTH &&
    text.split(/[\r\n]/).slice(0, -1).every((line) => OBJ_HEADER.test(line));
  if (OBJ_DATA.test(text) || isAllHeader || text.trim() === "") return "OBJ";
  throw new UnreadFormat(
    `${file.name} looks like plain text`,
    'show its words with `--text "$(cat FILE)"`',
  );
}

/**
 * A file in a format that is not read. The page shows only `problem`, as the cure needs a terminal.
 */
export class UnreadFormat extends InputError {
  constructor(readonly problem: string, cure: string) {
    super(`${problem}: ${cure}`);
  }
}
