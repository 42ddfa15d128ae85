// Compiles the force kernel. With --check, only confirms that the committed binary is current.

// Named in full so that only this script, and no ordinary run, downloads the compiler.
const COMPILER = "npm:assemblyscript@0.28.20/asc";
const KERNEL = new URL("../src/physics/kernel/", import.meta.url);

interface Compiler {
  compileString(
    source: string,
    options: Record<string, unknown>,
  ): Promise<{ binary?: Uint8Array; stderr: object }>;
}

const compiler: Compiler = await import(COMPILER);
const { binary, stderr } = await compiler.compileString(
  await Deno.readTextFile(new URL("forces.as", KERNEL)),
  { optimizeLevel: 3, runtime: "stub", enable: ["simd"], initialMemory: 6, noAssert: true },
);
if (!binary) throw new Error(stderr.toString());

const target = new URL("forces.wasm", KERNEL);
if (!Deno.args.includes("--check")) {
  await Deno.writeFile(target, binary);
} else if ((await Deno.readFile(target)).join() !== binary.join()) {
  console.error("forces.wasm is not what forces.as compiles to: run `deno task kernel`");
  Deno.exit(1);
}
