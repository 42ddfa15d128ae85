import code from "@jsquash/jpeg/codec/dec/mozjpeg_dec.wasm" with { type: "bytes" };
import decode, { init } from "@jsquash/jpeg/decode.js";
import { fromRgba, type Picture } from "../../image/picture.ts";

const mozjpeg = new WebAssembly.Module(code);

/** Decodes a JPEG that is not CMYK. Each file gets a new instance, so its memory is freed after. */
export async function decodeJpeg(bytes: Uint8Array): Promise<Picture> {
  let complaint = "";
  // The package's types leave out these hooks. Without them a fault prints and ends the process.
  await (init as (module: unknown, hooks: object) => Promise<void>)(mozjpeg, {
    printErr: (line: string) => complaint = line,
    quit(): never {
      throw new Error(complaint);
    },
  });
  const { width, height, data } = await decode(bytes as unknown as ArrayBuffer);
  return fromRgba(width, height, data);
}
