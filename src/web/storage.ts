/// <reference lib="dom" />
// Keeps the work in the browser's IndexedDB.
import { createStore, get, getMany, keys, setMany } from "idb-keyval";
import { fromStored, type StoredWork, toStored } from "./work/stored_form.ts";
import type { Files, Work } from "./work/work.ts";

/** Changes to a shared link are kept apart, so that they never overwrite the visitor's own work. */
export type Slot = "own" | "link" | `link ${number}`;

/** The revision tells a tab whether another tab has written since. */
type Entry = StoredWork & { readonly revision: number };

export class Storage {
  readonly #store = createStore("attraction", "work");
  /** For each slot, what this tab last read or wrote. */
  readonly #known = new Map<Slot, { revision: number; files: Files }>();
  /** A slot that cannot be read may hold a later version's work, so it is not written either. */
  readonly #unreadable = new Map<Slot, unknown>();
  #writing: Promise<unknown> = Promise.resolve();

  /** The slots that have been written. */
  async slots(): Promise<Slot[]> {
    await this.#writing;
    return (await keys<Slot>(this.#store)).filter((key) => !key.endsWith(" files"));
  }

  /** Null if nothing is stored. */
  async load(slot: Slot): Promise<Work | null> {
    await this.#writing;
    const [entry, files] = await getMany([slot, `${slot} files`], this.#store);
    if (!entry) return null;
    try {
      const work = fromStored(entry, new Map(files));
      this.#known.set(slot, { revision: entry.revision, files: work.files });
      return work;
    } catch (error) {
      this.#unreadable.set(slot, error);
      throw error;
    }
  }

  /** Whether a slot holds something that this tab has neither read nor written. */
  async hasChanged(slot: Slot): Promise<boolean> {
    await this.#writing;
    return await this.#revisionOf(slot) !== this.#known.get(slot)?.revision;
  }

  /** Rejects if the browser refuses, or has no room. What was stored before then stays. */
  save(slot: Slot, work: Work): Promise<void> {
    const saved = this.#writing.then(() => this.#write(slot, work));
    this.#writing = saved.catch(() => {});
    return saved;
  }

  async #write(slot: Slot, work: Work): Promise<void> {
    if (this.#unreadable.has(slot)) throw this.#unreadable.get(slot);
    const known = this.#known.get(slot);
    const hasFiles = known?.files === work.files && known.revision === await this.#revisionOf(slot);
    const revision = Math.random();
    const entries: [string, unknown][] = [[slot, { ...toStored(work), revision }]];
    // The files go first: if the browser throws at them, the options have not been written yet.
    if (!hasFiles) entries.unshift([`${slot} files`, [...work.files]]);
    await setMany(entries, this.#store);
    this.#known.set(slot, { revision, files: work.files });
  }

  async #revisionOf(slot: Slot): Promise<number | undefined> {
    return (await get<Entry>(slot, this.#store))?.revision;
  }
}
