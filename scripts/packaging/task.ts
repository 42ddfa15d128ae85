import { InputError } from "../../src/errors.ts";
import { warn } from "../../src/platform/process/messages.ts";

/** Runs a build task. A failure prints its message with no stack trace, and sets the exit code. */
export async function runTask(task: () => Promise<void>): Promise<void> {
  try {
    await task();
  } catch (error) {
    warn(error instanceof Error ? error.message : String(error));
    Deno.exitCode = error instanceof InputError ? 2 : 1;
  }
}

/** Wraps a slow build step so that it runs once, however many packages need its result. */
export function cached<T>(build: () => Promise<T>): () => Promise<T> {
  let result: Promise<T> | undefined;
  return () => result ??= build();
}
