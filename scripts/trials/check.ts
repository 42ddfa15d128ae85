/** Runs one step of a trial and prints its outcome. A failure sets the exit code. */
export async function check(what: string, step: () => unknown): Promise<void> {
  try {
    await step();
    console.log(`ok      ${what}`);
  } catch (error) {
    console.log(`FAILED  ${what}: ${(error as Error).message}`);
    Deno.exitCode = 1;
  }
}

export function expect(actual: string, pattern: RegExp): void {
  if (!pattern.test(actual)) {
    throw new Error(`expected ${pattern}, and got ${JSON.stringify(actual)}`);
  }
}
