import type { ResourceSource } from "../../options/resources.ts";
import { folderOf, readLimited } from "./files.ts";
import { warn } from "./messages.ts";

/** What reading resources needs of the system. */
export const RESOURCE_FILES: Pick<ResourceSource, "warn" | "read" | "locate"> = {
  warn,
  read: readLimited,
  locate: (name, origin) => name.startsWith("/") ? name : folderOf(origin) + name,
};
