/// <reference lib="dom" />
import type { LogoSource } from "./embed_types.ts";
import {
  checkSize,
  fileInMemory,
  type LogoFile,
  MAX_LOGO_BYTES,
} from "../logo/formats/logo_file.ts";

/** Of files that were dropped or chosen together, the logo. The rest are its neighbours. */
export async function logoAmong(files: readonly File[]): Promise<LogoFile> {
  const byName = new Map<string, LogoFile>();
  const keyOf = (name: string): string => name.replace(/.*[\\/]/, "").toLowerCase();
  const neighbour = (name: string): LogoFile | null => byName.get(keyOf(name)) ?? null;
  for (const file of files) {
    checkSize(file, MAX_LOGO_BYTES);
    byName.set(
      keyOf(file.name),
      fileInMemory(file.name, new Uint8Array(await file.arrayBuffer()), neighbour),
    );
  }
  return neighbour(
    (files.find(({ name }) => /\.(obj|gltf|glb|svgz?)$/i.test(name)) ?? files[0]).name,
  )!;
}

/** Only a caller's own address is fetched, and never one that a file names. */
export async function logoFrom(source: LogoSource): Promise<LogoFile> {
  if (source instanceof File) return logoAmong([source]);
  if (typeof source !== "string" && !(source instanceof URL)) {
    return logoAmong([new File([source as BlobPart], "the logo")]);
  }
  const response = await fetch(source);
  if (!response.ok) throw new Error(`cannot fetch ${source}: the server says ${response.status}`);
  return logoAmong([new File([await response.blob()], "the logo")]);
}
