/** Opens the first library in `paths` that loads, or returns null if none does. */
export function openLibrary<const Functions extends Deno.ForeignLibraryInterface>(
  paths: readonly string[],
  functions: Functions,
): Deno.DynamicLibrary<Functions>["symbols"] | null {
  for (const path of paths) {
    try {
      return Deno.dlopen(path, functions).symbols;
    } catch (error) {
      if (error instanceof Deno.errors.NotCapable) throw error;
    }
  }
  return null;
}

export function cString(text: string): Uint8Array<ArrayBuffer> {
  return new TextEncoder().encode(`${text}\0`);
}

/** The bytes of a C string, which need not be UTF-8. */
export function bytesAt(pointer: Deno.PointerValue): Uint8Array {
  if (pointer === null) return new Uint8Array(0);
  const view = new Deno.UnsafePointerView(pointer);
  let length = 0;
  while (view.getUint8(length) !== 0) length++;
  const bytes = new Uint8Array(length);
  view.copyInto(bytes);
  return bytes;
}

export function stringAt(pointer: Deno.PointerValue): string {
  return new TextDecoder().decode(bytesAt(pointer));
}

/** The address of an array's memory, which is valid for as long as the array is referenced. */
export function addressOf(array: Int32Array<ArrayBuffer>): bigint {
  return Deno.UnsafePointer.value(Deno.UnsafePointer.of(array));
}

/** Memory for C to read or fill in. Every machine that Deno runs on is little-endian. */
export class Struct {
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly #view: DataView;

  constructor(layout: { readonly sizeof: number }) {
    this.bytes = new Uint8Array(layout.sizeof);
    this.#view = new DataView(this.bytes.buffer);
  }

  int32(offset: number): number {
    return this.#view.getInt32(offset, true);
  }

  float32(offset: number): number {
    return this.#view.getFloat32(offset, true);
  }

  uint64(offset: number): bigint {
    return this.#view.getBigUint64(offset, true);
  }

  pointer(offset: number): Deno.PointerValue {
    return Deno.UnsafePointer.create(this.uint64(offset));
  }

  setInt32(offset: number, value: number): void {
    this.#view.setInt32(offset, value, true);
  }

  setPointer(offset: number, pointer: Deno.PointerValue): void {
    this.#view.setBigUint64(offset, Deno.UnsafePointer.value(pointer), true);
  }
}
