import { type ValueType, words } from "./values.ts";

const MAX_LINES = 40;
const MAX_CODE_BYTES = 1000;

export const POSITIONS = [
  "top-left",
  "top",
  "top-right",
  "left",
  "center",
  "right",
  "bottom-left",
  "bottom",
  "bottom-right",
] as const;

/** The lines of a list, separated by line feeds. Tabs are kept, since two of them mark an empty cell. */
export const listLines: ValueType<string> = {
  label: "LINE",
  isFreeText: true,
  accepts:
    `up to ${MAX_LINES} lines such as "Porridge  with honey  3.50", each of ${words.accepts}`,
  parse(text) {
    const typed = text.split(/[\r\n]+|\\n/).filter((line) => line.trim());
    const lines = typed.map((line) => {
      const cells = line.trim().split("\t").map((cell) => words.parse(cell.trim()) ?? "");
      return words.parse(line.replaceAll("\t", " ").trim()) && cells.join("\t");
    });
    const isValid = lines.length > 0 && lines.length <= MAX_LINES && lines.every(Boolean);
    return isValid ? lines.join("\n") : undefined;
  },
};

/** The text of a QR code, exactly as typed. Only in a contact card or an event does `\n` break a line. */
export const codeText: ValueType<string> = {
  label: "TEXT",
  isFreeText: true,
  accepts: `a link or any text of up to ${MAX_CODE_BYTES} bytes, such as https://example.com/menu`,
  parse(text) {
    const isValid = /\S/.test(text) && new TextEncoder().encode(text).length <= MAX_CODE_BYTES;
    if (!isValid) return undefined;
    return text.startsWith("BEGIN:") ? text.replaceAll(/\r?\n/g, "\\n") : text;
  },
};

/** The characters that the code of a `qr` option holds. */
export function payloadOf(qr: string): string {
  return qr.startsWith("BEGIN:") ? qr.replaceAll("\\n", "\r\n") : qr;
}
