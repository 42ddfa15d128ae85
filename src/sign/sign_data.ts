// The data element of a saved sign. Signs of every release must stay readable.
import { InputError } from "../errors.ts";
import { fromBase64, toBase64 } from "../text/base64.ts";

/** The id of the script element that holds the data. */
export const SIGN_ID = "sign";

export interface Sign {
  /** Flags, in the form of a page address's hash. They override the configuration file. */
  readonly hash: string;
  /** The configuration file and the logos, by path. */
  readonly files: ReadonlyMap<string, Uint8Array>;
}

/** JSON with every `<` escaped, so that no value can end the script element early. */
export function packSign({ hash, files }: Sign): string {
  return JSON.stringify({
    hash,
    files: Array.from(files, ([name, bytes]) => [name, toBase64(bytes)]),
  }).replaceAll("<", "\\u003c");
}

export function unpackSign(text: string): Sign {
  const packed: { hash: string; files: [name: string, base64: string][] } = JSON.parse(text);
  const files = new Map(packed.files.map(([name, base64]) => [name, fromBase64(base64)]));
  return { hash: packed.hash, files };
}

/** The sign in an HTML file, or null if the file is some other page. The HTML is never run. */
export function findSign(name: string, bytes: Uint8Array): Sign | null {
  const html = new TextDecoder().decode(bytes);
  const start = new RegExp(`<script [^<>]*id="${SIGN_ID}"[^<>]*>(?=\\{"hash")`).exec(html);
  if (!start) return null;
  const from = start.index + start[0].length;
  try {
    return unpackSign(html.slice(from, html.indexOf("<", from)));
  } catch {
    throw new InputError(`${name} is a saved sign that is damaged or cut short`);
  }
}
