// A name with accents may be stored in another Unicode normal form than it is typed in, as macOS
// does, or in Latin-1, as old archives do. Deno cannot open a name that is not UTF-8, but C can.
import { InputError } from "../../errors.ts";
import { libc } from "../ffi/libc.ts";
import { STRUCTS } from "../ffi/libc_abi.ts";
import { bytesAt, cString } from "../ffi/native.ts";
import { folderOf } from "./files.ts";

const NOT_ASCII = /\P{ASCII}/u;
/** What Deno puts in a name in place of a byte that is not UTF-8. */
const REPLACEMENT = "\ufffd";
const READ_BYTES = 1 << 20;

/** A regular file whose name is not UTF-8. */
interface Latin1File {
  readonly name: string;
  /** The name as Deno gives it in a listing, or in the command line. */
  readonly garbled: string;
  readonly bytes: Uint8Array;
}

/** A path with each part in the normal form that it has on disk. A missing part stays as given. */
export function spelledAsOnDisk(path: string): string {
  if (!NOT_ASCII.test(path) || statOf(path)) return path;
  const bare = path.replace(/\/+$/, "");
  const name = nameOf(bare);
  if (name === "") return path;
  const folder = spelledAsOnDisk(folderOf(bare));
  const entry = entriesOf(folder).find((entry) => entry.name.normalize() === name.normalize());
  return folder + (entry?.name ?? name) + path.slice(bare.length);
}

/** Replaces each garbled name in a folder's listing by its reading as Latin-1. */
export function withLatin1Names(folder: string, names: readonly string[]): string[] {
  if (!names.some((name) => name.includes(REPLACEMENT))) return [...names];
  const files = latin1FilesIn(folder);
  const others = names.filter((name) => !files.some(({ garbled }) => garbled === name));
  return [...others, ...files.map(({ name }) => name)];
}

/** Whether something is at a path, perhaps under a name in Latin-1. */
export function isOnDisk(path: string): boolean {
  return Boolean(statOf(path) ?? latin1FileAt(path));
}

/** Reads the file that has a path's name in Latin-1, in pieces. Null if there is no such file. */
export function readLatin1Named(path: string, limit: number): Uint8Array[] | null {
  const found = latin1FileAt(path);
  if (!found) return null;
  const folder = new TextEncoder().encode(folderOf(path));
  const file = libc!.fopen(Uint8Array.of(...folder, ...found.bytes, 0), cString("re"));
  if (!file) throw new InputError(`cannot read ${path}: check its permissions`);
  try {
    const pieces: Uint8Array[] = [];
    for (let size = 0; size <= limit;) {
      const piece = new Uint8Array(READ_BYTES);
      const length = Number(libc!.fread(piece, 1n, BigInt(READ_BYTES), file));
      if (length === 0) return pieces;
      pieces.push(piece.subarray(0, length));
      size += length;
    }
    throw new InputError(`${path} is larger than the limit of ${limit / 2 ** 20} MB`);
  } finally {
    libc!.fclose(file);
  }
}

export function statOf(path: string): Deno.FileInfo | null {
  try {
    return Deno.statSync(path);
  } catch {
    // Reading the file will give the reason.
    return null;
  }
}

function latin1FileAt(path: string): Latin1File | undefined {
  const wanted = nameOf(path).normalize();
  if (!NOT_ASCII.test(wanted) || statOf(path)) return undefined;
  return latin1FilesIn(folderOf(path)).find(({ name, garbled }) =>
    [name, garbled].includes(wanted)
  );
}

function latin1FilesIn(folder: string): Latin1File[] {
  const regular = new Set(entriesOf(folder).filter(({ isFile }) => isFile).map(({ name }) => name));
  const stream = libc?.opendir(cString(folder || "."));
  if (!libc || !stream) return [];
  const files: Latin1File[] = [];
  for (let entry = libc.readdir(stream); entry; entry = libc.readdir(stream)) {
    const bytes = bytesAt(Deno.UnsafePointer.offset(entry, STRUCTS.dirent.d_name));
    const garbled = new TextDecoder().decode(bytes);
    if (garbled.includes(REPLACEMENT) && regular.has(garbled)) {
      files.push({ name: new TextDecoder("latin1").decode(bytes), garbled, bytes });
    }
  }
  libc.closedir(stream);
  return files;
}

function entriesOf(folder: string): Deno.DirEntry[] {
  try {
    return [...Deno.readDirSync(folder || ".")];
  } catch {
    return [];
  }
}

function nameOf(path: string): string {
  return path.slice(folderOf(path).length);
}
