import type { ResourceSource } from "../../options/resources.ts";
import { folderOf, isAbsolute, readLimited } from "./files.ts";

/** What reading resources needs of the system. `note` is told of each path that the outcome depends on. */
export function resourceFiles(
  note: (path: string) => void,
  decode: (bytes: Uint8Array) => string,
): Pick<ResourceSource, "read" | "locate" | "locateLogo"> {
  return {
    read(path, limit) {
      note(path);
      return decode(readLimited(path, limit));
    },
    locate,
    locateLogo(name, origin) {
      const beside = locate(name, origin), found = [name, beside].find(statOf);
      if (!found) [name, beside].forEach(note);
      return markedIfFolder(found ?? (name.startsWith("~") ? beside : name));
    },
  };
}

/** The path of a logo, ending in a slash if it is a folder's. */
export function markedIfFolder(path: string): string {
  return statOf(path)?.isDirectory ? path.replace(/[\\/]?$/, "/") : path;
}

function statOf(path: string): Deno.FileInfo | null {
  try {
    return Deno.statSync(path);
  } catch {
    // Reading it will give the reason.
    return null;
  }
}

function locate(name: string, origin: string): string {
  const home = /^~[\\/]/.test(name) && (Deno.env.get("HOME") ?? Deno.env.get("USERPROFILE"));
  if (home) return home + name.slice(1);
  return isAbsolute(name) ? name : folderOf(origin) + name;
}
