// What a saved sign holds. Both the page and the build write it.
import { fromBase64, toBase64 } from "../text/base64.ts";
import type { Files } from "./upload.ts";

export const SIGN_ID = "sign";

export interface Sign {
  readonly hash: string;
  readonly files: Files;
}

/** With no angle bracket in it, nothing can end its element early. */
export function packSign({ hash, files }: Sign): string {
  return JSON.stringify({
    hash,
    files: Array.from(files, ([name, bytes]) => [name, toBase64(bytes)]),
  }).replaceAll("<", "\\u003c");
}

export function unpackSign(text: string): Sign {
  const { hash, files }: { hash: string; files: [name: string, bytes: string][] } = JSON.parse(
    text,
  );
  return { hash, files: new Map(files.map(([name, bytes]) => [name, fromBase64(bytes)])) };
}
