import { output, ROOT, Scratch } from "../support/process.ts";
import { licences } from "./licences.ts";

/** The page, and the module for embedding with its types, by file name. */
export async function webFiles(): Promise<Record<string, string>> {
  const read = (name: string): string => Deno.readTextFileSync(`${ROOT}src/web/${name}`);
  const [page, embed] = await Promise.all(
    ["page.ts", "embed.ts"].map((name) => bundle(`src/web/${name}`)),
  );
  // Either of these, even inside a string, would change where the script element ends.
  const script = `<script type="module">${
    page.replaceAll(/<(?=\/script|!--)/gi, "\\x3c")
  }</script>`;
  return {
    "attraction.html": read("page.html").replace("<!-- script -->", () => script),
    "attraction.js": `// @ts-self-types="./attraction.d.ts"\n${embed}`,
    "attraction.d.ts": `${read("embed_types.ts")}\nexport declare const attract: Attract;\n`,
  };
}

async function bundle(entry: string): Promise<string> {
  // The glTF library names these for a reader that we do not use.
  const flags = [
    "--platform",
    "browser",
    "--minify",
    "--external",
    "node:fs",
    "--external",
    "node:path",
  ];
  using scratch = new Scratch();
  const target = `${scratch.path}/bundle.js`;
  await output([Deno.execPath(), "bundle", ...flags, "--output", target, entry], { cwd: ROOT });
  const code = Deno.readTextFileSync(target);
  const notices = `${Deno.readTextFileSync(`${ROOT}LICENSE`)}\n${await licences(entry)}`;
  return `${code}\n/*\n${notices.replaceAll("*/", "* /")}*/\n`;
}
