import { assert, assertEquals } from "@std/assert";
import { dirname, join } from "node:path";
import { output, Process, ROOT, Scratch } from "./support/harness.ts";

/** Each part of the core may import those before it. */
const CORE = [
  "errors",
  "text",
  "get_or_insert",
  "group_by",
  "kernel",
  "lazy_module",
  "physics",
  "image",
  "paint",
  "software",
  "present",
  "options",
  "logo",
  "scene",
  "content",
  "shaders",
  "player",
  "sign",
];
const SHELLS = ["desktop", "export", "web"];

const partOf = (path) => path.split(/[/.]/)[0];
const files = (await output(["find", ".", "-name", "*.ts*"], { cwd: `${ROOT}src` })).trim()
  .split("\n").map((path) => path.slice(2));
const codeOf = (path) =>
  Deno.readTextFileSync(`${ROOT}src/${path}`).replaceAll(/\/\*[^]*?\*\/|\/\/ .*/g, "");

function mayImport(from, to) {
  if (from === to) return true;
  if (CORE.includes(from)) return CORE.slice(0, CORE.indexOf(from)).includes(to);
  if (from === "web") return CORE.includes(to);
  if (from === "platform" || SHELLS.includes(from)) return CORE.includes(to) || to === "platform";
  return true;
}

Deno.test("imports go one way, and no shell uses another", () => {
  const imports = files.flatMap((file) =>
    Array.from(codeOf(file).matchAll(/"(\.\.?\/[^"]+\.tsx?)"/g))
      .map(([, target]) => [file, join(dirname(file), target)])
      // A constant of the look stands once, in the kernel that uses it.
      .filter(([, target]) => !(partOf(file) === "paint" && target.endsWith(".wasm.ts")))
  );
  assert(imports.length > 200);
  assertEquals(imports.filter((pair) => !mayImport(...pair.map(partOf))), []);
});

const coreFiles = files.filter((file) => CORE.includes(partOf(file)));

Deno.test("the core has no platform, clock or chance of its own", () => {
  const outside =
    /\b(Deno|performance|Date|console|document|navigator|globalThis|setTimeout|fetch)[.(]|Math\.random|"node:/;
  assertEquals(coreFiles.filter((file) => outside.test(codeOf(file))), []);
});

Deno.test("the core type-checks without Deno's types, and the platform does not", async () => {
  using scratch = new Scratch();
  const { imports, unstable } = JSON.parse(Deno.readTextFileSync(`${ROOT}deno.json`));
  for (const name in imports) imports[name] = imports[name].replace(/^\.\//, `file://${ROOT}`);
  const compilerOptions = { strict: true, lib: ["esnext", "dom"] };
  const config = scratch.write("deno.json", JSON.stringify({ imports, compilerOptions, unstable }));
  const check = (paths) => {
    const entry = scratch.write("all.ts", paths.map((p) => `import "${ROOT}src/${p}";`).join("\n"));
    return new Process([Deno.execPath(), "check", "--config", config, entry]).outcome;
  };
  const { code, stderr } = await check(coreFiles.filter((file) => !file.endsWith(".d.ts")));
  assertEquals(code, 0, stderr);
  assertEquals((await check(["platform/process/messages.ts"])).code, 1);
});

Deno.test("the JSR config differs from the usual one in the standard library alone", () => {
  const [usual, jsr] = ["deno.json", "scripts/deno.jsr.json"].map((path) =>
    Object.entries(JSON.parse(Deno.readTextFileSync(ROOT + path)).imports).filter(([name]) =>
      !name.startsWith("@std/")
    )
  );
  assertEquals(jsr, usual);
});
