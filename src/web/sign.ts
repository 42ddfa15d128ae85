/// <reference lib="dom" />
// Saving a copy of the page with a sign inside it, and reading the sign in such a copy.
import { type Sign, SIGN_ID, unpackSign } from "../sign/sign_data.ts";

/** The page as it was loaded, before anything was added to it. */
const pristine = document.documentElement.cloneNode(true) as HTMLElement;

/** Null unless this page is a saved sign. */
export function readSign(): Sign | null {
  const text = document.getElementById(SIGN_ID)?.textContent;
  return text ? unpackSign(text) : null;
}

/** @param data The sign, as `packSign` writes it. */
export function pageWith(data: string): string {
  const page = pristine.cloneNode(true) as HTMLElement;
  const script = document.createElement("script");
  script.type = "application/json";
  script.id = SIGN_ID;
  script.textContent = data;
  page.querySelector(`#${SIGN_ID}`)?.remove();
  page.querySelector("head")!.append(script);
  return `<!DOCTYPE html>\n${page.outerHTML}`;
}
