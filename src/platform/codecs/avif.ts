import code from "@jsquash/avif/codec/dec/avif_dec.wasm" with { type: "bytes" };
import decode, { init } from "@jsquash/avif/decode.js";
import { fromRgba, type Picture } from "../../image/picture.ts";

const libavif = new WebAssembly.Module(code);

/** Decodes the first frame. Each file gets a new instance, so its memory is freed after. */
export async function decodeAvif(bytes: Uint8Array): Promise<Picture> {
  // The package's types leave out the argument that keeps it from fetching its own code.
  await (init as (module: unknown) => Promise<void>)(libavif);
  const { width, height, data } = (await decode(bytes as unknown as ArrayBuffer))!;
  return fromRgba(width, height, data);
}
