import { InputError } from "../../errors.ts";
import { reasonOf } from "../process/messages.ts";

/** Reads a whole file, or a pipe, but never more than `limit` bytes of it. */
export function readLimited(path: string, limit: number): Uint8Array {
  let bytes = new Uint8Array(0);
  let length = 0;
  try {
    using file = Deno.openSync(path);
    const expected = file.statSync().size;
    if (expected > limit) length = expected;
    while (length <= limit) {
      if (length === bytes.length) {
        const larger = new Uint8Array(Math.min(Math.max(expected + 1, 2 * length), limit + 1));
        larger.set(bytes);
        bytes = larger;
      }
      const count = file.readSync(bytes.subarray(length));
      if (count === null) return bytes.subarray(0, length);
      length += count;
    }
  } catch (error) {
    throw new InputError(`cannot read ${path}: ${reasonOf(error)}`);
  }
  throw new InputError(`${path} is larger than the limit of ${limit / 2 ** 20} MB`);
}

/** The folder part of a path with its final separator, or "" if it has none. */
export function folderOf(path: string): string {
  return path.replace(Deno.build.os === "windows" ? /[^\\/]*$/ : /[^/]*$/, "");
}

export function isAbsolute(path: string): boolean {
  return (Deno.build.os === "windows" ? /^([a-z]:)?[\\/]/i : /^\//).test(path);
}

/** A path's file information, or null if the path does not exist. */
export function inspect(path: string): Deno.FileInfo | null {
  try {
    return Deno.statSync(path);
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return null;
    throw error;
  }
}

/** Null unless the path is a regular file. Any fault is reported when the path is opened. */
export function regularFileAt(path: string): Deno.FileInfo | null {
  try {
    const info = Deno.statSync(path);
    return info.isFile ? info : null;
  } catch {
    return null;
  }
}
