// Decodes a logo in a worker, so that the animation keeps running. Ending the worker frees its
// memory.
import { InputError, type Warn } from "../../errors.ts";
import { Faces } from "../../logo/faces.ts";
import { type Decoded, decodeLogo } from "../../logo/read_logo.ts";
import type { LogoOptions } from "../../logo/logo.ts";
import { LIBRARY_DECODERS } from "../codecs/decoders.ts";
import { findLogoFile } from "./find_logo.ts";

const MAX_SECONDS = 120;

type Answer = { readonly warning: string } | { readonly fault: string } | Decoded;

export function decodeInWorker(path: string, options: LogoOptions, warn: Warn): Promise<Decoded> {
  const worker = new Worker(Deno.mainModule, { type: "module", name: "logos" });
  const { promise, resolve, reject } = Promise.withResolvers<Decoded>();
  const fail = (problem: string): void => reject(new InputError(problem));
  const timer = setTimeout(
    () => fail(`${path} takes longer than the limit of ${MAX_SECONDS} seconds to read`),
    1000 * MAX_SECONDS,
  );
  worker.onerror = (
    event,
  ) => (event.preventDefault(), fail(`cannot read ${path}: ${event.message}`));
  worker.onmessage = ({ data }: MessageEvent<Answer | null>) => {
    if (data === null) worker.postMessage({ path, options });
    else if ("warning" in data) warn(data.warning);
    else if ("fault" in data) fail(data.fault);
    else resolve("faces" in data ? { faces: Faces.revive(data.faces) } : data);
  };
  return promise.finally(() => (clearTimeout(timer), worker.terminate()));
}

/** The worker's entry point. It posts null when it is ready for a request. */
export function serve(): void {
  const port = self as unknown as Worker;
  const answer = (message: Answer | null, ...transfer: ArrayBufferLike[]): void =>
    port.postMessage(message, transfer as ArrayBuffer[]);
  port.onmessage = async (
    { data: { path, options } }: MessageEvent<{ path: string; options: LogoOptions }>,
  ) => {
    try {
      const reading = {
        decoders: LIBRARY_DECODERS,
        warn: (warning: string): void => answer({ warning }),
      };
      const decoded = await decodeLogo(findLogoFile(path), options, reading);
      answer(
        decoded,
        ..."faces" in decoded ? decoded.faces.buffers : [decoded.artwork.pixels.buffer],
      );
    } catch (error) {
      answer({ fault: (error as Error).message });
    }
  };
  answer(null);
}
