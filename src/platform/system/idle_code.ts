import { libc } from "./libc.ts";
import { CONSTANTS as C } from "./libc_abi.ts";
import { cString } from "./native.ts";

const MAX_MAP_BYTES = 1 << 20;

/**
 * Lets go of the resident code of the libraries whose paths match, and of the runtime, much of which
 * served only the start. Whatever runs again is mapped back from its file.
 */
export function dropIdleCode(paths: RegExp): void {
  // Deno lets a program read /proc only if it has every permission there is.
  const file = libc?.fopen(cString("/proc/self/maps"), cString("r"));
  if (!libc || !file) return;
  const bytes = new Uint8Array(MAX_MAP_BYTES);
  const length = Number(libc.fread(bytes, 1n, BigInt(bytes.length), file));
  libc.fclose(file);
  const map = new TextDecoder().decode(bytes.subarray(0, length));
  // Only code with a path: what V8 has compiled has no file to come back from.
  const [runtime, ...libraries] = map.matchAll(/^(\w+)-(\w+) r-xp .* \/.*/gm);
  for (const [, from, to] of [runtime, ...libraries.filter(([line]) => paths.test(line))]) {
    const [start, end] = [BigInt(`0x${from}`), BigInt(`0x${to}`)];
    libc.madvise(Deno.UnsafePointer.create(start), end - start, C.MADV_DONTNEED);
  }
}
