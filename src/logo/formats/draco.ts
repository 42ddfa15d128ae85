// @ts-types="./draco.d.ts"
import createDecoder from "draco3dgltf/draco_decoder_gltf_nodejs.js";
import code from "draco3dgltf/draco_decoder_gltf.wasm" with { type: "bytes" };
import { MAX_LOGO_BYTES } from "./logo_file.ts";

/** Draco's decoder. A stream may misstate its unpacked size, so the decoder's memory is limited. */
export async function dracoDecoder(): Promise<unknown> {
  const module = await WebAssembly.compile(code);
  return await createDecoder({
    instantiateWasm(imports, take): object {
      WebAssembly.instantiate(module, imports).then((instance) => {
        const memory = Object.values(instance.exports).find((value) =>
          value instanceof WebAssembly.Memory
        )!;
        const grow = memory.grow.bind(memory);
        memory.grow = (pages) =>
          grow(memory.buffer.byteLength + pages * 65536 > MAX_LOGO_BYTES ? Infinity : pages);
        take(instance, module);
      });
      return {};
    },
  });
}
