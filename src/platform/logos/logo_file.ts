import { InputError } from "../../errors.ts";
import {
  checkSize,
  fileInMemory,
  type LogoFile,
  MAX_LOGO_BYTES,
} from "../../logo/formats/logo_file.ts";
import { folderOf, readLimited } from "../files/files.ts";
import { reasonOf } from "../process/messages.ts";

/** A file whose parts are read as they are asked for. The files that it names must be in `folder`. */
export function openLogoFile(path: string, folder = folderOf(path) || "./"): LogoFile {
  const attempt = <T>(action: () => T): T => {
    try {
      return action();
    } catch (error) {
      throw new InputError(`cannot read ${path}: ${reasonOf(error)}`);
    }
  };
  const neighbour = neighboursOf(path, folder);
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

/** Opens the files that the file at `path` names, if they are in `top` or below. */
export function neighboursOf(path: string, top = folderOf(path) || "./"): LogoFile["neighbour"] {
  return (name) => {
    const found = locate(folderOf(path) || "./", name, top);
    return found ? openLogoFile(found, top) : null;
  };
}

/** The real path of a named file, or null unless it is a file in `top` or below. */
function locate(folder: string, name: string, top: string): string | null {
  const relative = name.replace(/^"(.*)"$/, "$1").replaceAll("\\", "/");
  // A model from another machine may name a folder there, or differ in case or Unicode normal form.
  const plain = (text: string): string => text.normalize().toLowerCase();
  const base = plain(relative.slice(relative.lastIndexOf("/") + 1));
  return fileWithin(top, folder, () => relative) ?? fileWithin(top, folder, () => {
    return Array.from(Deno.readDirSync(folder)).find((e) => plain(e.name) === base)?.name;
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
