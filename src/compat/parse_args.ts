// The part of `@std/cli/parse-args` that we use, for machines that cannot reach JSR.
import minimist from "minimist";

export function parseArgs(
  args: string[],
  options: { string: string[]; collect: string[] },
): Record<string, unknown> {
  const parsed: Record<string, unknown> = minimist(args, { string: options.string });
  // minimist makes a list of any repeated flag; the standard library does so only for `collect`.
  for (const name of options.string) {
    const values = [parsed[name] ?? []].flat();
    if (options.collect.includes(name)) parsed[name] = values;
    else if (values.length > 0) parsed[name] = values.at(-1);
  }
  return parsed;
}
