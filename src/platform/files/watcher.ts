/** A file has to stay as it is for this many more looks before its change counts. */
const SETTLING_LOOKS = 2;
const MAX_REMEMBERED = 4096;

/**
 * Notices that files have changed, by looking. Unlike the system's notifications, that also works
 * on a network's disk, through links, and for a file or folder that has yet to exist.
 */
export class Watcher {
  readonly #files = new Map<string, { read: string; latest: string; looks: number }>();

  /** A file is about to be read. */
  note(path: string): void {
    const files = this.#files, stamp = stampOf(path);
    files.delete(path);
    files.set(path, { read: stamp, latest: stamp, looks: 0 });
    if (files.size > MAX_REMEMBERED) files.delete(files.keys().next().value!);
  }

  /** Those of some files that have changed since they were read, and come to rest. Each change is told once. */
  look(paths: readonly string[]): string[] {
    return [...new Set(paths)].filter((path) => {
      const file = this.#files.get(path), stamp = stampOf(path);
      if (!file) return void this.note(path);
      file.looks = stamp === file.latest ? file.looks + 1 : 0;
      file.latest = stamp;
      if (stamp === file.read || file.looks < SETTLING_LOOKS) return false;
      file.read = stamp;
      return true;
    });
  }
}

function stampOf(path: string): string {
  try {
    const { ino, size, mtime, ctime } = Deno.statSync(path);
    return [ino, size, mtime?.getTime(), ctime?.getTime()].join();
  } catch {
    return "";
  }
}
