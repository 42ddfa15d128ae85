/// <reference lib="dom" />
// Files are read whole and at once, so that what becomes of them on the disk no longer matters.
import { InputError } from "../errors.ts";
import { checkSize, MAX_LOGO_BYTES } from "../logo/formats/logo_file.ts";
import type { LogoSource } from "./embed_types.ts";
import type { Files } from "./upload.ts";

const MAX_FILES = 4000, MAX_DEPTH = 4;

type Found = readonly [path: string, file: Blob];

export async function readFiles(found: readonly Found[]): Promise<Files> {
  const size = found.reduce((sum, [, { size }]) => sum + size, 0),
    files = new Map<string, Uint8Array>();
  checkSize({ name: found.length === 1 ? found[0][0] : "all that together", size }, MAX_LOGO_BYTES);
  for (const [path, file] of found) {
    const bytes = await file.arrayBuffer().catch(() =>
      Promise.reject(new InputError(`${path} cannot be read: choose it again`))
    );
    files.set(path, new Uint8Array(bytes));
  }
  return files;
}

/** What has been dropped, with all that is in any folder. It has to be called during the event. */
export async function readDrop({ items, files }: DataTransfer): Promise<Files> {
  const entries = Array.from(items, (item) => item.webkitGetAsEntry()).filter((entry) =>
    entry !== null
  );
  if (!entries.some(({ isDirectory }) => isDirectory)) {
    return readFiles(Array.from(files, (file) => [file.name, file]));
  }
  const found: Found[] = [];
  for (const entry of entries) await walk(entry, found);
  return readFiles(found);
}

async function walk(entry: FileSystemEntry, found: Found[]): Promise<void> {
  if (entry.name.startsWith(".") || entry.fullPath.split("/").length > MAX_DEPTH + 2) return;
  if (found.length >= MAX_FILES) {
    throw new InputError(`that is more than the limit of ${MAX_FILES} files`);
  }
  if (entry.isFile) {
    return void found.push([
      entry.fullPath.slice(1),
      await new Promise((...settle) => (entry as FileSystemFileEntry).file(...settle)),
    ]);
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  for (
    let batch;
    (batch = await new Promise<FileSystemEntry[]>((...settle) => reader.readEntries(...settle)))
      .length > 0;
  ) {
    for (const inner of batch) await walk(inner, found);
  }
}

/** Only a caller's own address is fetched, and never one that a file names. */
export async function readSource(source: LogoSource): Promise<Files> {
  if (typeof source !== "string" && !(source instanceof URL)) {
    return readFiles([[
      source instanceof File ? source.name : "the logo",
      new Blob([source as BlobPart]),
    ]]);
  }
  const response = await fetch(source);
  if (!response.ok) throw new Error(`cannot fetch ${source}: the server says ${response.status}`);
  return readFiles([["the logo", await response.blob()]]);
}
