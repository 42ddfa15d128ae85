import { readResourceFile } from "../../src/options/resources.ts";
import { decodeText } from "../../src/text/decode.ts";
import { ROOT, sourcesOf } from "./harness.ts";

export const FOYER = Deno.readTextFileSync(`${ROOT}docs/examples/foyer.conf`);

/** The sources of options for a file given with `--config`, and some flags. */
export function signOf(content, flags = "", warn = () => {}) {
  const read = () => typeof content === "string" ? content : decodeText(content);
  const sheet = readResourceFile({
    origin: "sign.conf",
    name: "attraction",
    audience: "own",
    read,
    warn,
    locateLogo: (name) => name,
  });
  return [{ ...sheet, playsSections: true }, ...sourcesOf(flags)];
}

/** A logo that is one plain block. */
export const block = (color) =>
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 40 24"><circle cx="2" cy="2" r="1" fill="${color}"/><path d="M4 4h32v16H4z" fill="${color}"/></svg>`;
