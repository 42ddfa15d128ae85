import { InputError, type Warn } from "../../errors.ts";
import type { ByteSource } from "../../text/decode.ts";

export const MAX_LOGO_BYTES = 256 * 2 ** 20;
export const MAX_SVG_BYTES = 16 * 2 ** 20;
const MAX_SIDE = 8192;
/** A gzipped file is unpacked this many bytes at a time, which gives 8 MB at the most. */
const GUNZIP_STEP = 8192;
const MAX_NAMED = 8;

/** A logo's file, as the platform hands it over. */
export interface LogoFile extends ByteSource {
  /** The name that messages use. */
  readonly name: string;
  /** Opens a file that this file names. Null unless that is in the logo's folder or below. */
  neighbour(name: string): LogoFile | null;
}

export function fileInMemory(
  name: string,
  bytes: Uint8Array,
  neighbour: LogoFile["neighbour"] = () => null,
): LogoFile {
  return { name, size: bytes.length, read: (from, to) => bytes.subarray(from, to), neighbour };
}

export function refuse({ name }: Pick<LogoFile, "name">, problem: string): never {
  throw new InputError(`${name} ${problem}`);
}

export function checkSize(file: Pick<LogoFile, "name" | "size">, limit: number): void {
  if (file.size > limit) refuse(file, `is larger than the limit of ${limit / 2 ** 20} MB`);
}

export function checkSides(file: LogoFile, width: number, height: number, limit = MAX_SIDE): void {
  if (Math.min(width, height) >= 1 && Math.max(width, height) <= limit) return;
  refuse(file, `is ${width}x${height}: each side must be from 1 to the limit of ${limit}`);
}

/** For code that does not know the file's name. `orDamaged` puts the name before the message. */
export class PastLimit extends Error {}

/** Runs a library on a file. Any error from the library becomes a refusal of the file. */
export async function orDamaged<T>(file: LogoFile, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError) throw error;
    if (error instanceof PastLimit) refuse(file, error.message);
    const reason = String(error instanceof Error ? error.message : error).split("\n")[0];
    return refuse(file, `is damaged: ${reason.slice(0, 200)}`);
  }
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function asciiOf(bytes: Uint8Array, from: number, to: number): string {
  return String.fromCharCode(...bytes.subarray(from, to));
}

export function bytesOfAscii(text: string): Uint8Array {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

export function concatenate(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** The content of a gzipped file. Any other file is returned unchanged. */
export async function unpacked(file: LogoFile): Promise<LogoFile> {
  if (asciiOf(file.read(0, 3), 0, 3) !== "\x1f\x8b\b") return file;
  // Named in full, so that the library needs no import map.
  // deno-lint-ignore no-import-prefix
  const { Gunzip } = await import("npm:fflate@0.8.4");
  const pieces: Uint8Array[] = [];
  let size = 0;
  const stream = new Gunzip((piece) => {
    checkSize({ name: `${file.name}, unpacked,`, size: size += piece.length }, MAX_SVG_BYTES);
    pieces.push(piece);
  });
  await orDamaged(file, () => {
    for (let at = 0; at < file.size; at += GUNZIP_STEP) {
      stream.push(file.read(at, at + GUNZIP_STEP), at + GUNZIP_STEP >= file.size);
    }
  });
  return fileInMemory(file.name, concatenate(pieces), file.neighbour);
}

/** Warns, in one line, of the parts of a file that are not shown. */
export function warnOfLacks(file: LogoFile, lacks: ReadonlySet<string>, warn: Warn): void {
  const named = [...lacks].slice(0, MAX_NAMED);
  const others = lacks.size > MAX_NAMED ? ", and more" : "";
  if (named.length > 0) warn(`${file.name} is shown without ${named.join(", ")}${others}`);
}
