import { libc } from "./libc.ts";
import { CONSTANTS as C } from "./libc_abi.ts";
import { cString } from "./native.ts";

const MAX_MAP_BYTES = 1 << 20;

/**
 * Lets go of the resident code of the libraries whose paths match. Should any of it run again, it
 * is read back from its file.
 */
export function dropIdleCode(paths: RegExp): void {
  // Deno lets a program read /proc only if it has every permission there is.
  const file = libc?.fopen(cString("/proc/self/maps"), cString("r"));
  if (!libc || !file) return;
  const bytes = new Uint8Array(MAX_MAP_BYTES);
  const length = Number(libc.fread(bytes, 1n, BigInt(bytes.length), file));
  libc.fclose(file);
  const map = new TextDecoder().decode(bytes.subarray(0, length));
  for (const [line, from, to] of map.matchAll(/^(\w+)-(\w+) r-xp .*/gm)) {
    const [start, end] = [BigInt(`0x${from}`), BigInt(`0x${to}`)];
    if (paths.test(line)) {
      libc.madvise(Deno.UnsafePointer.create(start), end - start, C.MADV_DONTNEED);
    }
  }
}
