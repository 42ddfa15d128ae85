/** A bad option or input file. The message names the cause and the fix. Exit code 2. */
export class InputError extends Error {
  override name = "InputError";
}

/** Escapes and shortens the user's text, for use in a one-line message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 200 ? `${text.slice(0, 200)}…` : text);
}

/** Tells the user about a problem that does not stop the run. */
export type Warn = (message: string) => void;

/** Quotes the first few distinct characters, for a message. */
export function nameCharacters(characters: readonly string[]): string {
  const each = [...new Set(characters)];
  const most = 6;
  return quote(each.slice(0, most).join("")) + (each.length > most ? " and more" : "");
}

/** Drops repeated messages. The record of past messages is cleared when full, to bound memory. */
export function once(warn: Warn): Warn {
  const told = new Set<string>(), most = 4096;
  return (message) => {
    if (told.has(message)) return;
    if (told.size >= most) told.clear();
    told.add(message);
    warn(message);
  };
}
