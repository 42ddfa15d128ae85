// The part of Draco's decoder that we use. The package has no types of its own.

export default function createDecoder(settings: {
  instantiateWasm(
    imports: WebAssembly.Imports,
    take: (instance: WebAssembly.Instance, module: WebAssembly.Module) => void,
  ): object;
}): Promise<unknown>;
