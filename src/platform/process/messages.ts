/** Writes to stderr, and ignores failure: a full or closed log must not stop the animation. */
export function warn(message: string): void {
  try {
    writeLine(Deno.stderr, `attraction: ${message}`);
  } catch {
    // There is nowhere left to report the failure.
  }
}

/** Prints a line. If printing fails, other than by a broken pipe, the exit code becomes 1. */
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

/** The system's error message, without the codes and paths that Deno adds. */
export function reasonOf(error: unknown): string {
  if (error instanceof Deno.errors.NotCapable) throw error;
  const message = error instanceof Error ? error.message : String(error);
  return message.split(/ \(os error|\n/)[0].replace(/^./, (first) => first.toLowerCase());
}
