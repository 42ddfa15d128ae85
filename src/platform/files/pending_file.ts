import { InputError } from "../../errors.ts";
import { reasonOf } from "../process/messages.ts";
import { folderOf, inspect } from "./files.ts";

/** A file that is written under a temporary name, and takes its own only once it is whole. */
export class PendingFile implements Disposable {
  readonly temporaryPath: string;
  readonly #target: string;
  readonly #file: Deno.FsFile;
  #committed = false;

  /** Fails at once if `path` could not be written in the end. */
  constructor(readonly path: string) {
    try {
      const existing = inspect(path);
      if (existing && !existing.isFile) throw new Error("it is not a regular file");
      if (existing) Deno.openSync(path, { write: true }).close();
      // Renaming onto a link would replace the link, not the file that it stands for.
      this.#target = existing ? Deno.realPathSync(path) : path;
      const tag = Math.random().toString(36).slice(2);
      this.temporaryPath = `${folderOf(this.#target)}.attraction-${tag}.tmp`;
      const mode = existing?.mode ?? 0o666;
      this.#file = Deno.openSync(this.temporaryPath, { write: true, createNew: true, mode });
    } catch (error) {
      throw new InputError(`cannot write ${path}: ${reasonOf(error)}`);
    }
  }

  /** Of what has been written so far, by anyone. */
  get size(): number {
    return this.#file.statSync().size;
  }

  /** What to end with if it is given up on a signal. */
  get interruption(): Error {
    return new Error(`interrupted: ${this.path} was not written`);
  }

  write(bytes: Uint8Array): void {
    this.#attempt(() => {
      for (let done = 0; done < bytes.length;) done += this.#file.writeSync(bytes.subarray(done));
    });
  }

  commit(): void {
    this.#attempt(() => {
      this.#file.syncSync();
      Deno.renameSync(this.temporaryPath, this.#target);
    });
    this.#committed = true;
  }

  /** Removes the temporary file, unless it has been committed. */
  [Symbol.dispose](): void {
    this.#file.close();
    if (!this.#committed && inspect(this.temporaryPath)) Deno.removeSync(this.temporaryPath);
  }

  #attempt(action: () => void): void {
    try {
      action();
    } catch (error) {
      throw new Error(`cannot write ${this.path}: ${reasonOf(error)}`);
    }
  }
}
