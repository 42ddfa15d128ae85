/// <reference lib="dom" />

/** How long a message stays, in milliseconds, once the page is playing. Nobody is at a sign to close it. */
const READING_TIME = 12_000;

const output = document.querySelector("output")!;
let timer: ReturnType<typeof setTimeout> | undefined;

output.addEventListener("click", () => getSelection()?.isCollapsed && say(""));

/** Always as text, since it may quote the address. */
export function say(text: string): void {
  output.textContent = text;
  clearTimeout(timer);
  timer = setTimeout(() => isPlaying() && say(""), READING_TIME);
}

function isPlaying(): boolean {
  return !document.getElementById("bar")!.hidden || document.body.classList.contains("kiosk");
}

export async function attempt(work: () => void | Promise<void>): Promise<void> {
  try {
    say("");
    await work();
  } catch (error) {
    say((error as Error).message);
  }
}

/** Where a page is kept from the clipboard, the text is shown, to be copied by hand. */
export async function copy(text: string, what: string): Promise<void> {
  const isCopied = await navigator.clipboard?.writeText(text).then(() => true, () => false);
  say(isCopied ? `${what} has been copied` : text);
}
