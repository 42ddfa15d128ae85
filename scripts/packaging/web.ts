// Builds the page and the module for embedding, in dist/ or the folder given.
import { ROOT } from "../support/process.ts";
import { writeFiles } from "./layout.ts";
import { webFiles } from "./web_files.ts";

const folder = Deno.args[0] ?? `${ROOT}dist`;
const files = Object.entries(await webFiles()).map(([name, text]) => [name, { text }]);
writeFiles(folder, Object.fromEntries(files));
console.log(`${folder}/attraction.html`);
