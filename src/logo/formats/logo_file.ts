import { InputError } from "../../errors.ts";
import type { ByteSource } from "../../text.ts";

export const MAX_LOGO_BYTES = 256 * 2 ** 20;
const MAX_SIDE = 8192;

/** A logo's file, as the platform hands it over. */
export interface LogoFile extends ByteSource {
  /** What messages call it. */
  readonly name: string;
  /** A file that this one names. Null unless it is in the same folder or below. */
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

export function checkSides(file: LogoFile, width: number, height: number): void {
  if (Math.min(width, height) >= 1 && Math.max(width, height) <= MAX_SIDE) return;
  refuse(file, `is ${width}x${height}: each side must be from 1 to the limit of ${MAX_SIDE}`);
}

/** Runs a library on a file. Whatever it throws becomes a refusal. */
export async function orDamaged<T>(file: LogoFile, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError) throw error;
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
