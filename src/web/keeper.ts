/// <reference lib="dom" />
// Decides which work a visit opens, and writes each change to the storage and the address.
import { leaveField } from "./controls/text_field.tsx";
import { readAddress } from "./flags.ts";
import type { Session } from "./session.ts";
import { readSign } from "./sign.ts";
import { type Slot, Storage } from "./storage.ts";
import { addressOf } from "./work/links.ts";
import { workOfSign } from "./work/sign_file.ts";
import { NO_WORK, slideshowOf, type Work } from "./work/work.ts";

/** Browsers allow an address only so many changes in a while. In milliseconds. */
const ADDRESS_DELAY = 150;

export class Keeper {
  readonly #session: Session;
  readonly #storage = new Storage();
  readonly #sign = readSign();
  #addressTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(session: Session) {
    this.#session = session;
  }

  /** Opens stored work for a reload or a bare address, and otherwise what the address says. */
  async followAddress(): Promise<void> {
    leaveField();
    clearTimeout(this.#addressTimer);
    const session = this.#session;
    const hash = location.hash || "#";
    // Only an entry of the browser's history that this page wrote has a slot.
    const returnsTo: Slot | undefined = history.state?.slot;
    session.show({ message: null });
    const linked = this.#linkedWork(hash);
    if (linked.options.kiosk) return session.open(linked);

    const stored = await this.#loadAll();
    if (hash !== (location.hash || "#")) return;
    const isBare = hash === "#" && !this.#sign;
    const slots = [...stored.keys()];
    const isBookmarked = (slot: Slot): boolean =>
      !this.#sign && addressOf(stored.get(slot)!) === hash;
    const resumed = returnsTo ?? (isBare ? "own" : slots.find(isBookmarked));
    const slot = resumed ?? (stored.has("own") ? slotForLink(stored) : "own");
    session.show({ slot, otherSlots: slots.filter((each) => each !== slot) });
    const work = resumed && stored.get(resumed);
    if (work) this.#writeAddress(work, slot);
    await session.open(work || linked);
  }

  /** Stores the work, and lets the address follow. */
  async save(): Promise<void> {
    const session = this.#session;
    const { work, state: { slot } } = session;
    clearTimeout(this.#addressTimer);
    this.#addressTimer = setTimeout(() => this.#writeAddress(work, slot), ADDRESS_DELAY);
    const storageFault = await this.#storage.save(slot, work).then(() => null, faultOf);
    if (storageFault === session.state.storageFault) return;
    if (storageFault) session.warn(storageFault);
    session.show({ storageFault });
  }

  /** Goes from a shared link to the visitor's own work, or back. */
  async openSlot(slot: Slot): Promise<void> {
    history.pushState({ slot }, "", "#");
    await this.followAddress();
  }

  /** Makes the changes to a link the visitor's own work. Undo brings the earlier work back. */
  async adopt(): Promise<void> {
    const { work } = this.#session;
    await this.openSlot("own");
    this.#session.edit(work);
  }

  /** Takes up what another tab has stored, so that a change here does not overwrite it. */
  async catchUp(): Promise<void> {
    const session = this.#session;
    const { work, state: { slot } } = session;
    if (slot !== "own" || work.options.kiosk) return;
    if (!await this.#storage.hasChanged(slot).catch(() => false)) return;
    const newer = await this.#load(slot);
    if (!newer || session.work !== work) return;
    const isLink = !history.state?.slot && (location.hash !== "" || this.#sign !== null);
    if (isLink) {
      return session.show({ slot: slotForLink(await this.#loadAll()), otherSlots: [slot] });
    }
    leaveField();
    session.takeUp(newer);
    this.#writeAddress(newer, slot);
  }

  /** Flags that cannot go together still leave something playing. */
  #linkedWork(hash: string): Work {
    const warn = (text: string): void => this.#session.warn(text);
    let work = NO_WORK;
    try {
      work = this.#sign
        ? workOfSign(this.#sign, hash, warn)
        : { ...NO_WORK, options: readAddress(hash, warn) };
      slideshowOf(work);
      return work;
    } catch (error) {
      warn((error as Error).message);
      return work.options.kiosk ? { ...NO_WORK, options: { kiosk: true } } : NO_WORK;
    }
  }

  /** The slots that hold work, with the visitor's own work first. */
  async #loadAll(): Promise<Map<Slot, Work>> {
    const stored = new Map<Slot, Work>();
    for (const slot of new Set<Slot>(["own", ...await this.#storage.slots().catch(() => [])])) {
      const work = await this.#load(slot);
      if (work) stored.set(slot, work);
    }
    return stored;
  }

  /** Null if the slot is empty. A browser that refuses storage is reported at the first change. */
  async #load(slot: Slot): Promise<Work | null> {
    try {
      const work = await this.#storage.load(slot);
      return work && work.slides.length + Object.keys(work.options).length > 0 ? work : null;
    } catch (error) {
      const { name, message } = error as Error;
      if (name === "InputError") this.#session.warn(`Your work cannot be opened: ${message}`);
      return null;
    }
  }

  #writeAddress(work: Work, slot: Slot): void {
    history.replaceState({ slot }, "", addressOf(work));
  }
}

/** Work with slides or files is never overwritten. Any other work is whole in its address. */
function slotForLink(stored: ReadonlyMap<Slot, Work>): Slot {
  for (let number = 1;; number++) {
    const slot: Slot = number === 1 ? "link" : `link ${number}`;
    const { slides, files } = stored.get(slot) ?? NO_WORK;
    if (slides.length + files.size === 0) return slot;
  }
}

function faultOf(error: Error | null): string {
  const causes: Record<string, string> = {
    QuotaExceededError: "This browser's storage is full",
    InputError: "This browser holds work that this page cannot read",
  };
  const cause = causes[error?.name ?? ""] ?? "This browser refuses to store anything";
  return `${cause}, so your changes are not kept. Use Save as a sign before you leave.`;
}
