// Reads Linux's /sys through libc, because Deno's permissions keep an installed copy out of /sys.
import { libc } from "../ffi/libc.ts";
import { STRUCTS } from "../ffi/libc_abi.ts";
import { cString, stringAt } from "../ffi/native.ts";

export function namesIn(path: string): string[] {
  const folder = libc?.opendir(cString(path));
  const names: string[] = [];
  if (!folder) return [];
  for (let entry; (entry = libc!.readdir(folder));) {
    names.push(stringAt(Deno.UnsafePointer.offset(entry, STRUCTS.dirent.d_name)));
  }
  libc!.closedir(folder);
  return names.filter((name) => !name.startsWith("."));
}

/** Reads on another thread, because reading a /sys file may run slow firmware. */
export async function firstLineOf(path: string): Promise<string> {
  const file = libc!.fopen(cString(path), cString("re"));
  const bytes = new Uint8Array(64);
  if (!file) return "";
  const length = Number(await libc!.freadAside(bytes, 1n, BigInt(bytes.length), file));
  libc!.fclose(file);
  return new TextDecoder().decode(bytes.subarray(0, length)).trim();
}
