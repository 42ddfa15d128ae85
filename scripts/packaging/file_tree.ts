// Packages are described as plain records of files, and then written in one place.
import { dirname, relative } from "node:path";
import { ROOT } from "../support/process.ts";

/** A file's content, the path of a file to copy, or the name of the entry that it links to. */
export type Entry =
  | { text: string | Uint8Array; executable?: true }
  | { copy: string; executable?: true }
  | { link: string };

/** Entries by their path, which is relative to the root of the tree. */
export type FileTree = Record<string, Entry>;

/** A file in `scripts/packaging/files`. */
export function shipped(name: string): { text: string } {
  return { text: Deno.readTextFileSync(`${ROOT}scripts/packaging/files/${name}`) };
}

/** A tree of text files, with `prefix` put before each name. */
export function textFiles(texts: Record<string, string>, prefix = ""): FileTree {
  return Object.fromEntries(Object.entries(texts).map(([name, text]) => [prefix + name, { text }]));
}

function bytesOf(entry: Exclude<Entry, { link: string }>): Uint8Array {
  if ("copy" in entry) return Deno.readFileSync(entry.copy);
  return typeof entry.text === "string" ? new TextEncoder().encode(entry.text) : entry.text;
}

/**
 * Writes each file under a temporary name and then renames it. Links are relative, so that the tree
 * works wherever it is moved.
 */
export function writeFiles(root: string, files: FileTree): void {
  for (const [name, entry] of Object.entries(files)) {
    const path = `${root}/${name}`;
    const temporary = `${path}.${Deno.pid}.tmp`;
    Deno.mkdirSync(dirname(path), { recursive: true });
    if ("link" in entry) {
      Deno.symlinkSync(relative(dirname(name), entry.link), temporary);
    } else {
      Deno.writeFileSync(temporary, bytesOf(entry), { mode: entry.executable ? 0o755 : 0o644 });
    }
    Deno.renameSync(temporary, path);
  }
}
