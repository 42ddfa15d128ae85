/** A change is reported only after the file has stayed the same for this many more polls. */
const SETTLING_LOOKS = 2;
const MAX_REMEMBERED = 4096;

/**
 * Detects changed files by polling. Unlike the system's notifications, polling also works on
 * network disks, through symbolic links, and for a file or folder that does not exist yet.
 */
export class Watcher {
  readonly #files = new Map<string, { read: string; latest: string; looks: number }>();

  /** Records a file's state. Call this just before reading the file. */
  note(path: string): void {
    const files = this.#files;
    const stamp = stampOf(path);
    files.delete(path);
    files.set(path, { read: stamp, latest: stamp, looks: 0 });
    if (files.size > MAX_REMEMBERED) files.delete(files.keys().next().value!);
  }

  /**
   * Returns the paths that have changed since they were read, and have stopped changing. Each
   * change is reported once.
   */
  look(paths: readonly string[]): string[] {
    return [...new Set(paths)].filter((path) => {
      const file = this.#files.get(path);
      const stamp = stampOf(path);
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
