// Makes the single binary. Arguments, such as --target, go to `deno compile`.
import { ROOT } from "../support/process.ts";
import { compileCommand } from "./program.ts";

const at = Deno.args.findIndex((argument) => argument === "--output" || argument === "-o");
const target = at < 0 ? `${ROOT}dist/attraction` : Deno.args[at + 1];
const [program, ...args] = compileCommand(target, at < 0 ? Deno.args : Deno.args.toSpliced(at, 2));
Deno.exit((await new Deno.Command(program, { args }).spawn().status).code);
