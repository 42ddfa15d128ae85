// The part of `@std/assert` that the tests use, for machines that cannot reach JSR.
import { deepStrictEqual, fail, match, ok } from "node:assert";

export function assert(condition: unknown, message?: string): asserts condition {
  ok(condition, message);
}

export function assertEquals<T>(actual: T, expected: T, message?: string): void {
  if (message === undefined) deepStrictEqual(actual, expected);
  else deepStrictEqual(actual, expected, `${message}: got ${Deno.inspect(actual)}`);
}

export function assertAlmostEquals(
  actual: number,
  expected: number,
  tolerance: number,
  message = "",
): void {
  const near = Math.abs(actual - expected) <= tolerance;
  ok(near, `${actual} is not within ${tolerance} of ${expected} ${message}`);
}

export function assertMatch(actual: string, expected: RegExp): void {
  match(actual, expected);
}

export function assertStringIncludes(actual: string, expected: string): void {
  ok(actual.includes(expected), `${JSON.stringify(actual)} lacks ${JSON.stringify(expected)}`);
}

export function assertThrows(
  action: () => unknown,
  kind: new (...args: never[]) => Error,
  text = "",
): void {
  try {
    action();
  } catch (error) {
    ok(error instanceof kind, `threw ${error}`);
    return assertStringIncludes(error.message, text);
  }
  fail("did not throw");
}

export async function assertRejects(
  action: () => Promise<unknown>,
  kind: new (...args: never[]) => Error,
  text = "",
): Promise<void> {
  const outcome = await action().then(() => () => {}, (error) => () => {
    throw error;
  });
  assertThrows(outcome, kind, text);
}
