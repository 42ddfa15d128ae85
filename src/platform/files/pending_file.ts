import { InputError } from "../../errors.ts";
import { reasonOf } from "../process/messages.ts";
import { folderOf, inspect } from "./files.ts";

/** A file that is written under a temporary name, and renamed once it is complete. */
export class PendingFile implements Disposable {
  readonly temporaryPath: string;
  readonly #target: string;
  readonly #file: Deno.FsFile;
  #committed = false;

  /** Throws now, before any work is done, if `path` could not be written later. */
  constructor(readonly path: string) {
    try {
      const existing = inspect(path);
      if (existing && !existing.isFile) throw new Error("it is not a regular file");
      if (existing) Deno.openSync(path, { write: true }).close();
      // Renaming onto a symbolic link would replace the link, and not the file that it points to.
      this.#target = existing ? Deno.realPathSync(path) : path;
      const tag = Math.random().toString(36).slice(2);
      this.temporaryPath = `${folderOf(this.#target)}.attraction-${tag}.tmp`;
      const mode = existing?.mode ?? 0o666;
      this.#file = Deno.openSync(this.temporaryPath, { write: true, createNew: true, mode });
    } catch (error) {
      throw new InputError(`cannot write ${path}: ${reasonOf(error)}`);
    }
  }

  /** The bytes written so far, also by another process such as ffmpeg. */
  get size(): number {
    return this.#file.statSync().size;
  }

  /** The error to report when a signal stops the writing. */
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
