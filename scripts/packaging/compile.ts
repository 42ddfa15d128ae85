// Builds the single binary. Arguments, such as --target, are passed to `deno compile`.
import { InputError } from "../../src/errors.ts";
import { guardOutput } from "../../src/platform/files/output_guard.ts";
import { ROOT } from "../support/process.ts";
import { compileCommand } from "./program.ts";
import { runTask } from "./task.ts";

await runTask(async () => {
  const flags = Deno.args.flatMap((flag) => flag.split(/(?<=^--output|^-o)=/));
  const at = flags.findIndex((flag) => flag === "--output" || flag === "-o");
  const target = at < 0 ? `${ROOT}dist/attraction` : flags.splice(at, 2)[1];
  if (!target) throw new InputError("--output needs a file name");
  guardOutput(target, "a program");
  const [program, ...args] = compileCommand(target, flags);
  Deno.exitCode = (await new Deno.Command(program, { args }).spawn().status).code;
});
