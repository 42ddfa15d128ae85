// Saving a copy of the page with a sign inside it, and reading the sign in such a copy.
import type { Layer } from "../options/argv.ts";
import { packSign, type Sign, SIGN_ID, unpackSign } from "../sign/sign_data.ts";
import { writeSign } from "../sign/write_sign.ts";
import { download, make } from "./dom.ts";
import { hashOf } from "./flags.ts";
import { say } from "./messages.ts";
import type { Upload } from "./upload.ts";

/** The page as it was loaded, before anything was added to it. */
const pristine = document.documentElement.cloneNode(true) as HTMLElement;

/** Null unless this page is a saved sign. */
export function readSign(): Sign | null {
  const text = document.getElementById(SIGN_ID)?.textContent;
  return text ? unpackSign(text) : null;
}

/** Downloads a sign that plays `upload` with `flags`, and tells the maker what went in. */
export async function downloadSign(flags: Layer, upload: Upload): Promise<void> {
  const sign = await writeSign({ sheet: upload.sheet, flags }, {
    decoders: upload.decoders,
    list: (folder) => upload.assets.list(folder),
    open: (path) => upload.open(path),
  });
  const page = pageWith({ hash: hashOf(sign.flags), files: sign.files });
  download(page, "text/html", "attraction-sign.html");
  say([...sign.problems, sign.summary].join("\n"));
}

function pageWith(sign: Sign): string {
  const page = pristine.cloneNode(true) as HTMLElement;
  page.querySelector(`#${SIGN_ID}`)?.remove();
  page.querySelector("head")!.append(
    make("script", { type: "application/json", id: SIGN_ID }, packSign(sign)),
  );
  return `<!DOCTYPE html>\n${page.outerHTML}`;
}
