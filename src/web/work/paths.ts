// Finding files among those that a visitor has handed over.
import { fileInMemory } from "../../logo/formats/logo_file.ts";
import { formatOf } from "../../logo/formats/sniff.ts";
import { LOGO_FILE } from "../../player/asset_cache.ts";
import { dropFolderOf, type Files } from "./work.ts";

const MODEL_FILE = /\.(obj|gltf|glb)$/i;

/** People are careless of case, and may have dropped a file without its folder. */
export function findFile(files: Files, path: string): string | undefined {
  if (files.has(path)) return path;
  const sameDrop = [...files.keys()].filter((each) => dropFolderOf(each) === dropFolderOf(path));
  const isLike = (one: string, other: string): boolean => one.toLowerCase() === other.toLowerCase();
  return sameDrop.find((each) => isLike(each, path)) ??
    sameDrop.find((each) => isLike(baseOf(each), baseOf(path)));
}

/** The logo among some files: a model before its textures, and the folder of several pictures. */
export function findLogo(files: Files): string {
  const paths = [...files.keys()];
  const model = paths.find((path) => MODEL_FILE.test(path));
  if (model) return model;
  const pictures = paths.filter((path) => LOGO_FILE.test(path));
  if (pictures.length > 1) return folderOf(pictures[0]);
  return pictures[0] ?? paths.find((path) => hasSignature(path, files.get(path)!)) ?? paths[0];
}

export function inFolder(folder: string, files: Files): Files {
  return new Map(Array.from(files, ([path, bytes]) => [folder + path, bytes]));
}

export function baseOf(path: string): string {
  return path.replace(/.*[\\/]/s, "");
}

export function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf("/") + 1);
}

function hasSignature(path: string, bytes: Uint8Array): boolean {
  try {
    return formatOf(fileInMemory(path, bytes)) !== "OBJ";
  } catch {
    return false;
  }
}
