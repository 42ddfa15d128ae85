import { createHash } from "node:crypto";
import { basename } from "node:path";

/** The text of a `SHA256SUMS` file, which `sha256sum --check` reads in the same folder. */
export function checksums(paths: readonly string[]): string {
  return paths.map((path) => {
    const digest = createHash("sha256").update(Deno.readFileSync(path)).digest("hex");
    return `${digest}  ${basename(path)}\n`;
  }).join("");
}
