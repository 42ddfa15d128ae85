// Binds a context's OpenGL functions, using the fastest way to call each.
import { libc } from "../ffi/libc.ts";
import { STRUCTS } from "../ffi/libc_abi.ts";
import { openLibrary, stringAt, Struct } from "../ffi/native.ts";
import { LIKE_WEBGL, ROBUSTNESS, UNLIKE_WEBGL } from "./abi.ts";

const CORE = { ...LIKE_WEBGL, ...UNLIKE_WEBGL }, FUNCTIONS = { ...CORE, ...ROBUSTNESS };

export type Name = keyof typeof FUNCTIONS;
export type Callable = (...values: unknown[]) => unknown;

let exported: Partial<Record<Name, unknown>> | null | undefined;

/**
 * Prefers a library's export to a function pointer. Deno takes microseconds to call a pointer,
 * which would be half of a frame's cost, and almost no time to call an export.
 */
export function bind(name: Name, address: Deno.PointerValue): Callable {
  if (!address) throw new Error(`the GPU's driver has no ${name}`);
  if (isDispatched(address)) {
    const direct = (exported ??= openLibrary(["libGLESv2.so.2"], CORE))
      ?.[name as keyof typeof CORE];
    if (direct) return direct as Callable;
  }
  const signature: Deno.ForeignFunction = FUNCTIONS[name];
  const pointer = new Deno.UnsafeFnPointer(
    address as Deno.PointerObject<Deno.ForeignFunction>,
    signature,
  );
  return (...values) => pointer.call(...values as never[]);
}

/**
 * Whether the address is a libglvnd dispatch stub. Such a stub calls into the current context, just
 * as libGLESv2's exports do, so the two are interchangeable.
 */
function isDispatched(address: Deno.PointerObject): boolean {
  const info = new Struct(STRUCTS.Dl_info);
  return Boolean(libc?.dladdr(address, info.bytes)) &&
    /\/libGLdispatch\.so/.test(stringAt(info.pointer(STRUCTS.Dl_info.dli_fname)));
}
