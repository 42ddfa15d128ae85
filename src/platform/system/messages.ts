export function warn(message: string): void {
  console.error(`attraction: ${message}`);
}

/** What the system said, without the codes and paths that Deno adds. */
export function reasonOf(error: unknown): string {
  if (error instanceof Deno.errors.NotCapable) throw error;
  const message = error instanceof Error ? error.message : String(error);
  return message.split(/ \(os error|\n/)[0].replace(/^./, (first) => first.toLowerCase());
}
