// Compiles the force kernel. With --check, only confirms that the committed binary is current.

// Deno fetches all that is in deno.lock before any run, so these 100 MB have a lock of their own.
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
