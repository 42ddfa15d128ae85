// Checks that writing an output will destroy nothing but an earlier output.
import { InputError } from "../../errors.ts";
import { reasonOf } from "../process/messages.ts";
import { regularFileAt } from "./files.ts";

const SAMPLE_BYTES = 64;

/** How a file of each output format starts. The keys are the names that messages use. */
const SIGNATURES = {
  "a PNG": /^\x89PNG/,
  "a GIF": /^GIF8[79]a/,
  "an MP4 video": /^.{4}ftyp(iso|mp4|avc1|M4V|dash)/s,
  "a WebM video": /^\cZE\xdf\xa3.*webm/s,
  "an HTML page": /^<!doctype html/i,
  "a text file": /^[^\0]*$/,
  "a program": /^(\x7fELF|MZ|\xcf\xfa\xed\xfe)/,
  "a Debian package": /^!<arch>\ndebian/,
  "a gzip archive": /^.\x8b\cH/,
  "a zip archive": /^PK\cC\cD/,
};

export type OutputFormat = keyof typeof SIGNATURES;

/**
 * Throws an `InputError` if writing to `path` would replace one of `inputs`, under any name, or a
 * file of another format. An empty file, such as `mktemp` makes, may be replaced.
 */
export function guardOutput(
  path: string,
  format: OutputFormat,
  inputs: Iterable<string> = [],
): void {
  const existing = regularFileAt(path);
  if (!existing) return;
  const identity = identityOf(path);
  for (const input of inputs) {
    if (identityOf(input) !== identity) continue;
    const what = input === path ? "an input" : `the same file as ${input}, an input`;
    throw new InputError(`will not write over ${path}: it is ${what}. Choose another name`);
  }
  if (existing.size > 0 && !SIGNATURES[format].test(startOf(path))) {
    throw new InputError(
      `will not write over ${path}: it is not ${format}. Choose another name, or remove the file`,
    );
  }
}

/** Equal for every name of one file, through symbolic and hard links. */
function identityOf(path: string): string | null {
  const info = regularFileAt(path);
  if (!info) return null;
  return info.ino ? `${info.dev}:${info.ino}` : Deno.realPathSync(path);
}

function startOf(path: string): string {
  try {
    using file = Deno.openSync(path);
    const bytes = new Uint8Array(SAMPLE_BYTES);
    return String.fromCharCode(...bytes.subarray(0, file.readSync(bytes) ?? 0));
  } catch (error) {
    throw new InputError(`will not write over ${path}, which cannot be read: ${reasonOf(error)}`);
  }
}
