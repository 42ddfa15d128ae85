/// <reference lib="dom" />
// Files are read whole and at once, so that what becomes of them on the disk no longer matters.
import { InputError } from "../errors.ts";
import { checkSize, MAX_LOGO_BYTES } from "../logo/formats/logo_file.ts";
import type { LogoSource } from "./embed_types.ts";
import type { Files } from "./work/work.ts";

const MAX_FILES = 4000;
/** How many folders deep a dropped folder is read. */
const MAX_DEPTH = 4;

type Found = readonly [path: string, file: Blob];

export async function readFiles(found: readonly Found[]): Promise<Files> {
  const size = found.reduce((sum, [, file]) => sum + file.size, 0);
  checkSize({ name: found.length === 1 ? found[0][0] : "all that together", size }, MAX_LOGO_BYTES);
  const files = new Map<string, Uint8Array>();
  for (const [path, file] of found) {
    const bytes = await file.arrayBuffer().catch(() => {
      throw new InputError(`${path} cannot be read: choose it again`);
    });
    files.set(path, new Uint8Array(bytes));
  }
  return files;
}

/** The dropped files, with the contents of any folder. This has to be called during the event. */
export async function readDrop({ items, files }: DataTransfer): Promise<Files> {
  const entries = Array.from(items).flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some(({ isDirectory }) => isDirectory)) {
    return readFiles(Array.from(files, (file) => [file.name, file]));
  }
  const found: Found[] = [];
  const nodes = await nodesOf(Array.from(items), entries);
  for (const node of nodes) await walk(node, "", found);
  return readFiles(found);
}

/** A dropped file or folder, from either of the browsers' two interfaces. */
type Node =
  & { readonly name: string }
  & ({ file(): Promise<File> } | { children(): Promise<Node[]> });

/** Chromium cannot read entries on a page that was opened from disk, and only Chromium has handles. */
async function nodesOf(items: DataTransferItem[], entries: FileSystemEntry[]): Promise<Node[]> {
  type Item = DataTransferItem & { getAsFileSystemHandle?(): Promise<FileSystemHandle | null> };
  const handles = await Promise.all(items.map((item: Item) => item.getAsFileSystemHandle?.()));
  const nodes = handles.flatMap((handle) => handle ? nodeOfHandle(handle) : []);
  return nodes.length > 0 ? nodes : entries.map(nodeOfEntry);
}

function nodeOfHandle(handle: FileSystemHandle): Node {
  const { name } = handle;
  if (handle.kind === "file") {
    return {
      name,
      file: () => (handle as FileSystemFileHandle).getFile(),
    };
  }
  const children = async (): Promise<Node[]> => {
    const nodes = [];
    for await (const child of (handle as FileSystemDirectoryHandle).values()) {
      nodes.push(nodeOfHandle(child));
    }
    return nodes;
  };
  return { name, children };
}

function nodeOfEntry(entry: FileSystemEntry): Node {
  const { name } = entry;
  if (entry.isFile) {
    const fileEntry = entry as FileSystemFileEntry;
    return { name, file: () => new Promise((resolve, reject) => fileEntry.file(resolve, reject)) };
  }
  const children = async (): Promise<Node[]> => {
    // A reader gives a folder's entries in batches, and then an empty batch.
    const reader = (entry as FileSystemDirectoryEntry).createReader();
    const nextBatch = (): Promise<FileSystemEntry[]> =>
      new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    const nodes = [];
    for (let batch = await nextBatch(); batch.length > 0; batch = await nextBatch()) {
      nodes.push(...batch.map(nodeOfEntry));
    }
    return nodes;
  };
  return { name, children };
}

async function walk(node: Node, folder: string, found: Found[]): Promise<void> {
  const path = folder + node.name;
  if (node.name.startsWith(".") || path.split("/").length > MAX_DEPTH + 1) return;
  if (found.length >= MAX_FILES) {
    throw new InputError(`that is more than the limit of ${MAX_FILES} files`);
  }
  if ("file" in node) found.push([path, await node.file()]);
  else for (const child of await node.children()) await walk(child, `${path}/`, found);
}

/** Only a caller's own address is fetched, and never an address that a file names. */
export async function readSource(source: LogoSource): Promise<Files> {
  if (typeof source !== "string" && !(source instanceof URL)) {
    const name = source instanceof File ? source.name : "the logo";
    return readFiles([[name, new Blob([source as BlobPart])]]);
  }
  const response = await fetch(source);
  if (!response.ok) throw new Error(`cannot fetch ${source}: the server says ${response.status}`);
  return readFiles([["the logo", await response.blob()]]);
}
