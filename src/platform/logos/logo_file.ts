import { InputError } from "../../errors.ts";
import {
  checkSize,
  fileInMemory,
  type LogoFile,
  MAX_LOGO_BYTES,
} from "../../logo/formats/logo_file.ts";
import { folderOf, readLimited } from "../files/files.ts";
import { reasonOf } from "../process/messages.ts";

/** A file that is read as its parts are asked for. `folder` is as far as its neighbours may be. */
export function openLogoFile(path: string, folder = folderOf(path) || "./"): LogoFile {
  const attempt = <T>(action: () => T): T => {
    try {
      return action();
    } catch (error) {
      throw new InputError(`cannot read ${path}: ${reasonOf(error)}`);
    }
  };
  const neighbour = (name: string): LogoFile | null => {
    const found = locate(folderOf(path) || "./", name, folder);
    return found ? openLogoFile(found, folder) : null;
  };
  const { size, isFile } = attempt(() => Deno.statSync(path));
  if (!isFile) return fileInMemory(path, readLimited(path, MAX_LOGO_BYTES), neighbour);
  checkSize({ name: path, size }, MAX_LOGO_BYTES);

  const read = (from = 0, to = size): Uint8Array =>
    attempt(() => {
      using file = Deno.openSync(path);
      const bytes = new Uint8Array(Math.max(Math.min(to, size) - from, 0));
      file.seekSync(from, Deno.SeekMode.Start);
      for (let done = 0; done < bytes.length;) {
        done += file.readSync(bytes.subarray(done)) ?? Infinity;
      }
      return bytes;
    });
  return { name: path, size, read, neighbour };
}

/** The real path of a named file, or null unless it is a file in `top` or below. */
function locate(folder: string, name: string, top: string): string | null {
  const relative = name.replace(/^"(.*)"$/, "$1").replaceAll("\\", "/");
  // A model from another machine may name a folder there, and be careless of case.
  const base = relative.slice(relative.lastIndexOf("/") + 1).toLowerCase();
  return fileWithin(top, folder, () => relative) ?? fileWithin(top, folder, () => {
    return Array.from(Deno.readDirSync(folder)).find((e) => e.name.toLowerCase() === base)?.name;
  });
}

function fileWithin(
  top: string,
  folder: string,
  findName: () => string | undefined,
): string | null {
  try {
    const separator = Deno.build.os === "windows" ? "\\" : "/";
    const root = Deno.realPathSync(top).replace(/[\\/]?$/, separator);
    const path = Deno.realPathSync(folder + (findName() ?? ""));
    return path.startsWith(root) && Deno.statSync(path).isFile ? path : null;
  } catch {
    // Whatever is wrong with the name, the model can do without its colours.
    return null;
  }
}
