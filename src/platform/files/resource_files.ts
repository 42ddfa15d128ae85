import type { ResourceSource } from "../../options/resources.ts";
import { folderOf, isAbsolute, readLimited } from "./files.ts";
import { isOnDisk, spelledAsOnDisk, statOf } from "./spelling.ts";

/** What reading resources needs from the system. `note` is told of each path that the result depends on. */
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
      const beside = locate(name, origin);
      const found = [beside, spelledAsOnDisk(name)].find(isOnDisk);
      // A file that appears later, in a place that comes first, changes the result.
      if (found !== beside) note(beside);
      if (!found) note(name);
      return markedIfFolder(found ?? (name.startsWith("~") ? beside : name));
    },
  };
}

/** A logo's path as it is spelled on disk, ending in a slash if it is a folder. */
export function markedIfFolder(given: string): string {
  const path = spelledAsOnDisk(given);
  return statOf(path)?.isDirectory ? path.replace(/[\\/]?$/, "/") : path;
}

function locate(name: string, origin: string): string {
  const home = /^~[\\/]/.test(name) && (Deno.env.get("HOME") ?? Deno.env.get("USERPROFILE"));
  if (home) return spelledAsOnDisk(home + name.slice(1));
  return spelledAsOnDisk(isAbsolute(name) ? name : folderOf(origin) + name);
}
