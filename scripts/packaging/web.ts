// Builds the page and the module for embedding, in dist/ or the folder given.
// With --config FILE, it builds one page that plays that sign.
import { parse } from "node:path";
import { InputError } from "../../src/errors.ts";
import { guardOutput } from "../../src/platform/files/output_guard.ts";
import { warn } from "../../src/platform/process/messages.ts";
import { ROOT } from "../support/process.ts";
import { writeFiles } from "./file_tree.ts";
import { signElement } from "./sign.ts";
import { webFiles } from "./web_files.ts";

const PAGE = "attraction.html";

// A task starts in the project's folder, but paths mean the folder in which the user typed them.
Deno.chdir(Deno.env.get("INIT_CWD") ?? ".");

try {
  const args = Deno.args.flatMap((arg) => arg.split(/(?<=^--config)=/));
  const at = args.indexOf("--config");
  const [, config] = at < 0 ? [] : args.splice(at, 2);
  const folder = args[0] ?? `${ROOT}dist`;
  if ((at >= 0 && !config) || folder.startsWith("-")) {
    throw new InputError("usage: deno task web [--config FILE] [FOLDER]");
  }
  console.log(await (config ? buildSign(config, folder) : buildAll(folder)));
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  warn(error.message);
  Deno.exit(2);
}

/** Returns the path of the page. */
async function buildAll(folder: string): Promise<string> {
  guardOutput(`${folder}/${PAGE}`, "an HTML page");
  guardOutput(`${folder}/attraction.js`, "a text file");
  guardOutput(`${folder}/attraction.d.ts`, "a text file");
  for (const [name, text] of Object.entries(await webFiles())) {
    writeFiles(folder, { [name]: { text } });
  }
  return `${folder}/${PAGE}`;
}

/** Returns the path of the sign. */
async function buildSign(config: string, folder: string): Promise<string> {
  const name = `${parse(config).name}.html`;
  const element = await signElement(config, `${folder}/${name}`);
  const page = (await webFiles())[PAGE];
  writeFiles(folder, { [name]: { text: page.replace("</head>", () => `${element}</head>`) } });
  return `${folder}/${name}`;
}
