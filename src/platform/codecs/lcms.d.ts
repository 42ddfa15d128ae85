// The part of lcms-wasm that we use. The package has no types of its own.

/** LittleCMS's C functions. A pointer is an offset into `memory`, and 0 means failure. */
export interface Lcms {
  readonly memory: WebAssembly.Memory;
  malloc(bytes: number): number;
  cmsOpenProfileFromMem(data: number, bytes: number): number;
  cmsCreateTransform(
    input: number,
    inputFormat: number,
    output: number,
    outputFormat: number,
    intent: number,
    flags: number,
  ): number;
  cmsDoTransform(transform: number, input: number, output: number, pixels: number): void;
}

export function instantiate(settings: {
  instantiateWasm(
    imports: WebAssembly.Imports,
    take: (instance: WebAssembly.Instance) => void,
  ): object;
  locateFile(name: string): string;
}): Promise<unknown>;

export const INTENT_PERCEPTUAL: number;
export const TYPE_CMYK_8: number;
export const TYPE_GRAY_8: number;
export const TYPE_RGBA_8: number;
export function EXTRA_SH(channels: number): number;
