// A copy of the page with a scene and its files inside it.
import { make } from "./dom.ts";
import { packSign, type Sign, SIGN_ID, unpackSign } from "./sign_data.ts";

/** The page as it was loaded, before anything was added to it. */
const pristine = document.documentElement.cloneNode(true) as HTMLElement;

/** What this copy of the page holds, if it is one. */
export function readSign(): Sign | null {
  const text = document.getElementById(SIGN_ID)?.textContent;
  return text ? unpackSign(text) : null;
}

export function pageWith(sign: Sign): string {
  const page = pristine.cloneNode(true) as HTMLElement;
  page.querySelector(`#${SIGN_ID}`)?.remove();
  page.querySelector("head")!.append(
    make("script", { type: "application/json", id: SIGN_ID }, packSign(sign)),
  );
  return `<!DOCTYPE html>\n${page.outerHTML}`;
}
