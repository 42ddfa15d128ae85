// The live loop turns Deno's event loop only while it is known to have work.

const pending = new Set<Promise<void>>();

/** Notes work that goes on in the event loop. It has to handle its own errors. */
export function addChore(work: Promise<void>): void {
  pending.add(work);
  work.then(() => pending.delete(work));
}

export function hasChores(): boolean {
  return pending.size > 0;
}

export async function finishChores(): Promise<void> {
  await Promise.all(pending);
}
