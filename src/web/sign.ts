// A copy of the page with a scene and a logo inside it.
import { fromBase64, toBase64 } from "../text.ts";
import { make } from "./dom.ts";

const ID = "sign";

export interface Sign {
  readonly hash: string;
  readonly files: readonly File[];
}

/** The page as it was loaded, before anything was added to it. */
const pristine = document.documentElement.cloneNode(true) as HTMLElement;

/** What this copy of the page holds, if it is one. */
export function readSign(): Sign | null {
  const text = document.getElementById(ID)?.textContent;
  if (!text) return null;
  const { hash, files }: { hash: string; files: [name: string, bytes: string][] } = JSON.parse(
    text,
  );
  return { hash, files: files.map(([name, bytes]) => new File([fromBase64(bytes)], name)) };
}

export async function pageWith({ hash, files }: Sign): Promise<string> {
  const packed = await Promise.all(
    files.map(async (file) => [file.name, toBase64(new Uint8Array(await file.arrayBuffer()))]),
  );
  // With no angle bracket in it, nothing can end the element early.
  const data = JSON.stringify({ hash, files: packed }).replaceAll("<", "\\u003c"),
    page = pristine.cloneNode(true) as HTMLElement;
  page.querySelector(`#${ID}`)?.remove();
  page.querySelector("head")!.append(make("script", { type: "application/json", id: ID }, data));
  return `<!DOCTYPE html>\n${page.outerHTML}`;
}
