// The part of `@std/cli/parse-args` that we use, for machines that cannot reach JSR.
// An ES module, because loading any CommonJS package costs a run 25 ms and 10 MB.
// @ts-types="npm:mri@1.2.0"
import mri from "mri";

export function parseArgs(
  args: string[],
  options: { string: string[]; collect: string[] },
): Record<string, unknown> {
  const parsed: Record<string, unknown> = mri(args, { string: options.string });
  // mri makes a list of any repeated flag; the standard library does so only for `collect`.
  for (const name of options.string) {
    const values = [parsed[name] ?? []].flat();
    if (options.collect.includes(name)) parsed[name] = values;
    else if (values.length > 0) parsed[name] = values.at(-1);
  }
  return parsed;
}
