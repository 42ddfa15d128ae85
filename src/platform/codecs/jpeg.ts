import code from "@jsquash/jpeg/codec/dec/mozjpeg_dec.wasm" with { type: "bytes" };
import decode, { init } from "@jsquash/jpeg/decode.js";
import { isCmykJpeg, jpegOrientation } from "../../logo/formats/image_headers.ts";
import { fromRgba, type Picture } from "../../image/picture.ts";

const mozjpeg = new WebAssembly.Module(code);

export async function decodeJpeg(bytes: Uint8Array): Promise<Picture> {
  const { width, height, data } = await (isCmykJpeg(bytes) ? decodeCmyk(bytes) : decodeRgb(bytes));
  return orient(fromRgba(width, height, data), jpegOrientation(bytes));
}

/** Each file gets an instance of its own, whose memory goes with it. */
async function decodeRgb(
  bytes: Uint8Array,
): Promise<{ width: number; height: number; data: ArrayLike<number> }> {
  let complaint = "";
  // Its types leave out these arguments. Left to itself it would print, and on a fault end the process.
  await (init as (module: unknown, hooks: object) => Promise<void>)(mozjpeg, {
    printErr: (line: string) => complaint = line,
    quit(): never {
      throw new Error(complaint);
    },
  });
  return await decode(bytes as unknown as ArrayBuffer);
}

/** MozJPEG does not convert a printer's colours. This library does, in ten times the memory. */
async function decodeCmyk(bytes: Uint8Array): ReturnType<typeof decodeRgb> {
  return (await import("jpeg-js")).default.decode(bytes, {
    useTArray: true,
    maxMemoryUsageInMB: 1024,
  });
}

function orient(picture: Picture, orientation: number): Picture {
  const { width, height, pixels } = picture, swaps = orientation >= 5 && orientation <= 8;
  const flipsX = [2, 3, 7, 8].includes(orientation), flipsY = [3, 4, 6, 7].includes(orientation);
  const across = swaps ? height : width;
  const turned = pixels.map((_, i) => {
    const column = i % across,
      row = i / across | 0,
      x = swaps ? row : column,
      y = swaps ? column : row;
    return pixels[(flipsY ? height - 1 - y : y) * width + (flipsX ? width - 1 - x : x)];
  });
  return { width: across, height: swaps ? width : height, pixels: turned };
}
