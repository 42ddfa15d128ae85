// Builds the page and the module for embedding, in dist/ or the folder given.
// With --config FILE, it builds one page that plays that sign.
import { parse } from "node:path";
import { InputError } from "../../src/errors.ts";
import { warn } from "../../src/platform/process/messages.ts";
import { ROOT } from "../support/process.ts";
import { writeFiles } from "./file_tree.ts";
import { pageWithSign } from "./sign.ts";
import { webFiles } from "./web_files.ts";

const args = Deno.args.flatMap((arg) => arg.split(/(?<=^--config)=/)),
  at = args.indexOf("--config");
const [, config] = at < 0 ? [] : args.splice(at, 2), folder = args[0] ?? `${ROOT}dist`;
try {
  if ((at >= 0 && !config) || folder.startsWith("-")) {
    throw new InputError("usage: deno task web [--config FILE] [FOLDER]");
  }
  const all = await webFiles();
  const files = config
    ? { [`${parse(config).name}.html`]: await pageWithSign(all["attraction.html"], config) }
    : all;
  writeFiles(
    folder,
    Object.fromEntries(Object.entries(files).map(([name, text]) => [name, { text }])),
  );
  console.log(`${folder}/${Object.keys(files)[0]}`);
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  warn(error.message);
  Deno.exit(2);
}
