/** A bad option or input file. The message names the cause and the cure. Exit code 2. */
export class InputError extends Error {
  override name = "InputError";
}

/** Someone's text, made safe and short enough to put in a one-line message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 200 ? `${text.slice(0, 200)}…` : text);
}

/** Tells the user of a problem that is no reason to stop. */
export type Warn = (message: string) => void;

/** The first few of some characters, quoted. */
export function nameCharacters(characters: readonly string[]): string {
  const each = [...new Set(characters)], most = 6;
  return quote(each.slice(0, most).join("")) + (each.length > most ? " and more" : "");
}

/** Passes on each message only once, for as long as it can remember. */
export function once(warn: Warn): Warn {
  const told = new Set<string>(), most = 4096;
  return (message) => {
    if (told.has(message)) return;
    if (told.size >= most) told.clear();
    told.add(message);
    warn(message);
  };
}
