import code from "@jsquash/webp/codec/dec/webp_dec.wasm" with { type: "bytes" };
import decode, { init } from "@jsquash/webp/decode.js";
import { asciiOf } from "../../logo/formats/logo_file.ts";
import { fromRgba, type Picture } from "../../image/picture.ts";

// The package's types leave out the argument that keeps it from fetching its own code.
await (init as (module: unknown) => Promise<void>)(new WebAssembly.Module(code));

export async function decodeWebp(bytes: Uint8Array): Promise<Picture> {
  const { width, height, data } = await decode(stillOf(bytes).buffer);
  return fromRgba(width, height, data);
}

/** The library reads no animations, so an animation's first frame is wrapped as a still file. */
function stillOf(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = 12; at + 24 <= bytes.length;) {
    const size = view.getUint32(at + 4, true);
    if (asciiOf(bytes, at, at + 4) === "ANMF") {
      const frame = bytes.subarray(at + 24, at + 8 + size);
      const still = new Uint8Array(30 + frame.length);
      still.set(bytes.subarray(0, 20));
      still[20] = HAS_ALPHA;
      still.set(bytes.subarray(at + 14, at + 20), 24);
      still.set(frame, 30);
      new DataView(still.buffer).setUint32(4, still.length - 8, true);
      return still;
    }
    at += 8 + size + size % 2;
  }
  return bytes.slice();
}

const HAS_ALPHA = 0x10;
