import {
  concatenate,
  fileInMemory,
  type LogoFile,
  MAX_LOGO_BYTES,
} from "../../logo/formats/logo_file.ts";
import { readLatin1Named, spelledAsOnDisk } from "../files/spelling.ts";
import { neighboursOf, openLogoFile } from "./logo_file.ts";

/** Opens a logo, however the accents in its name are encoded on disk. */
export function findLogoFile(given: string): LogoFile {
  const path = spelledAsOnDisk(given);
  const pieces = readLatin1Named(path, MAX_LOGO_BYTES);
  return pieces ? fileInMemory(path, concatenate(pieces), neighboursOf(path)) : openLogoFile(path);
}
