// The data element of a saved sign. Signs of every release must stay readable.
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
