// Compiles each kernel's NAME.as into NAME.wasm.ts: the binary, its constants and its types.
// With --check, only confirms that the committed files are current.

// Deno fetches everything in deno.lock before any run, so the 100 MB compiler has a separate lock
// file.
const COMPILER = "npm:assemblyscript@0.28.20/asc";
const KERNELS = [
  "physics/kernels/forces",
  "physics/kernels/dust",
  "physics/kernels/grid",
  "software/kernels/blob_field",
  "software/kernels/blobs",
  "software/kernels/glow",
  "software/kernels/threads",
  "software/kernels/triangles",
  "software/kernels/light",
  "software/kernels/project",
  "image/kernels/resample",
  "software/kernels/sheet",
  "software/kernels/streaks",
  "software/kernels/stroke",
  "software/kernels/tone_map",
  "software/kernels/upscale",
  "software/kernels/trail",
  "software/kernels/pixels",
  "software/kernels/shade",
  "logo/render/kernels/mesh",
];

interface Compiler {
  compileString(
    sources: Record<string, string>,
    options: Record<string, unknown>,
  ): Promise<{ binary?: Uint8Array; stderr: object }>;
}

const compiler: Compiler = await import(COMPILER);

/** The source of a kernel and of its imports, keyed by the file names that the compiler expects. */
function gather(folder: URL, name: string, sources: Record<string, string> = {}): typeof sources {
  const text = sources[`${name}.ts`] = Deno.readTextFileSync(new URL(`${name}.as`, folder));
  for (const [, imported] of text.matchAll(/from "\.\/(\w+)"/g)) gather(folder, imported, sources);
  return sources;
}

async function compile(sources: Record<string, string>, enable: string[]): Promise<string> {
  const { binary, stderr } = await compiler.compileString(sources, {
    optimizeLevel: 3,
    runtime: "stub",
    enable,
    importMemory: true,
    noExportMemory: true,
    noAssert: true,
    // Keeps the names of functions, for profilers.
    debug: true,
  });
  if (!binary) throw new Error(stderr.toString());
  return binary.toBase64();
}

/**
 * A kernel's source, with its re-export replaced by that module's constants and the named
 * functions.
 */
function exportsOf(sources: Record<string, string>, name: string): string {
  return sources[`${name}.ts`].replace(
    /^export \{ (.+) \} from "\.\/(\w+)";/m,
    (_, names, from) => {
      const wanted = new RegExp(
        `^export (const|function (${names.replaceAll(", ", "|")})\\().*`,
        "gm",
      );
      return sources[`${from}.ts`].match(wanted)!.join("\n");
    },
  );
}

async function build(folder: URL, name: string): Promise<string> {
  const sources = gather(folder, name);
  const entry = exportsOf(sources, name);
  const codes = [await compile(sources, ["simd"])];
  if (Object.values(sources).some((text) => text.includes("RELAXED_SIMD"))) {
    codes.unshift(await compile(sources, ["simd", "relaxed-simd"]));
  }

  const constants = Array.from(entry.matchAll(/^export const (\w+): \w+ = ([^;]+);/gm))
    .map(([, constant, value]) => `export const ${constant} = ${value};\n`);
  const functions = Array.from(entry.matchAll(/^export function (\w+\([^)]*\): \w+)/gm))
    .map(([, signature]) =>
      signature.replaceAll(/\s+/g, " ").replace("( ", "(").replace(", )", ")")
    )
    .map((signature) => signature.replaceAll(/: (?!void|bool)\w+/g, ": number"))
    .map((signature) => `  ${signature.replaceAll(": bool", ": boolean")};\n`);
  return `// Written by \`deno task kernel\` from ${name}.as.\n${constants.join("")}` +
    `export interface Kernel {\n${functions.join("")}}\n` +
    `export const CODE = ${JSON.stringify(codes)};\n`;
}

for (const path of KERNELS) {
  const target = new URL(`../src/${path}.wasm.ts`, import.meta.url);
  const text = await build(new URL(".", target), path.replace(/.*\//, ""));
  if (!Deno.args.includes("--check")) {
    Deno.writeTextFileSync(target, text);
  } else if (Deno.readTextFileSync(target) !== text) {
    console.error(`src/${path}.wasm.ts is out of date: run \`deno task kernel\``);
    Deno.exit(1);
  }
}
