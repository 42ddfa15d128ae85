/** A bad option or input file. The message names the cause and the cure. Exit code 2. */
export class InputError extends Error {
  override name = "InputError";
}

/** Someone's text, made safe and short enough to put in a one-line message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 200 ? `${text.slice(0, 200)}…` : text);
}

/** What the system said, without the codes and paths that Deno adds. */
export function reasonOf(error: unknown): string {
  if (error instanceof Deno.errors.NotCapable) throw error;
  const message = error instanceof Error ? error.message : String(error);
  return message.split(/ \(os error|\n/)[0].replace(/^./, (first) => first.toLowerCase());
}

export function warn(message: string): void {
  console.error(`attraction: ${message}`);
}
