import type { ResourceSource } from "../../options/resources.ts";
import { folderOf, inspect, readLimited } from "./files.ts";
import { warn } from "./messages.ts";

/** What reading resources needs of the system. */
export const RESOURCE_FILES: Pick<ResourceSource, "warn" | "read" | "locate" | "locateLogo"> = {
  warn,
  read: readLimited,
  locate,
  locateLogo(name, origin) {
    const beside = locate(name, origin);
    return !inspect(name) && (name.startsWith("~") || inspect(beside)) ? beside : name;
  },
};

function locate(name: string, origin: string): string {
  const home = name.startsWith("~/") && (Deno.env.get("HOME") ?? Deno.env.get("USERPROFILE"));
  if (home) return home + name.slice(1);
  return name.startsWith("/") ? name : folderOf(origin) + name;
}
