/** A module that is imported ahead of time, so that code which cannot await may use the module. */
export class LazyModule<Exports> {
  #exports: Exports | null = null;

  constructor(readonly importModule: () => Promise<Exports>) {}

  get isLoaded(): boolean {
    return this.#exports !== null;
  }

  get exports(): Exports {
    if (this.#exports === null) throw new Error("a module was used before it was loaded");
    return this.#exports;
  }

  async load(): Promise<void> {
    this.#exports ??= await this.importModule();
  }
}
