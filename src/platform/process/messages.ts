/** A log that is full or closed is no reason to stop the picture. */
export function warn(message: string): void {
  try {
    writeLine(Deno.stderr, `attraction: ${message}`);
  } catch {
    // There is nowhere left to say so.
  }
}

/** Prints a line. If that fails, the run will end with a failure. */
export function print(line: string): void {
  try {
    writeLine(Deno.stdout, line);
  } catch (error) {
    if (error instanceof Deno.errors.BrokenPipe) return;
    warn(`cannot print: ${reasonOf(error)}`);
    Deno.exitCode ||= 1;
  }
}

function writeLine(stream: Pick<typeof Deno.stdout, "writeSync">, line: string): void {
  const bytes = new TextEncoder().encode(`${line}\n`);
  for (let done = 0; done < bytes.length;) done += stream.writeSync(bytes.subarray(done));
}

/** What the system said, without the codes and paths that Deno adds. */
export function reasonOf(error: unknown): string {
  if (error instanceof Deno.errors.NotCapable) throw error;
  const message = error instanceof Error ? error.message : String(error);
  return message.split(/ \(os error|\n/)[0].replace(/^./, (first) => first.toLowerCase());
}
