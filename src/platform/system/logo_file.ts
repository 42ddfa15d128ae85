import { type LogoFile, MAX_LOGO_BYTES } from "../../logo/formats/logo_file.ts";
import { folderOf, readLimited } from "./files.ts";

export function openLogoFile(path: string, limit = MAX_LOGO_BYTES): LogoFile {
  return {
    name: path,
    bytes: readLimited(path, limit),
    neighbour(name, limit) {
      const found = locate(folderOf(path) || "./", name);
      return found ? openLogoFile(found, limit) : null;
    },
  };
}

/** The real path of a named file, or null unless it is a file in `folder` or below. */
function locate(folder: string, name: string): string | null {
  const relative = name.replace(/^"(.*)"$/, "$1").replaceAll("\\", "/");
  // A model from another machine may name a folder there, and be careless of case.
  const base = relative.slice(relative.lastIndexOf("/") + 1).toLowerCase();
  return fileWithin(folder, () => relative) ?? fileWithin(folder, () => {
    return Array.from(Deno.readDirSync(folder)).find((e) => e.name.toLowerCase() === base)?.name;
  });
}

function fileWithin(folder: string, findName: () => string | undefined): string | null {
  try {
    const separator = Deno.build.os === "windows" ? "\\" : "/";
    const root = Deno.realPathSync(folder).replace(/[\\/]?$/, separator);
    const path = Deno.realPathSync(folder + (findName() ?? ""));
    return path.startsWith(root) && Deno.statSync(path).isFile ? path : null;
  } catch {
    // Whatever is wrong with the name, the model can do without its colours.
    return null;
  }
}
