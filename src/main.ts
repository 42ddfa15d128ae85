import { InputError } from "./errors.ts";
import { parseCommandLine } from "./options/argv.ts";
import { print, warn } from "./platform/process/messages.ts";
import { isPackaged } from "./platform/process/own_command.ts";
import { VERSION } from "./version.ts";

/** Runs the program, and returns its exit code. */
export async function main(args: readonly string[]): Promise<number> {
  try {
    const isScr = Deno.build.os === "windows" && Deno.env.has("ATTRACTION_SCR");
    const flags = isScr ? await (await import("./desktop/win32/scr.ts")).answerWindows(args) : args;
    if (flags) await dispatch(flags);
    return Deno.exitCode;
  } catch (error) {
    warn(describe(error));
    return error instanceof InputError ? 2 : 1;
  }
}

async function dispatch(args: readonly string[]): Promise<void> {
  const commandLine = parseCommandLine(args);
  if (commandLine.flags.help) return print((await import("./options/help.ts")).helpText());
  if (commandLine.flags.version) return print(`attraction ${VERSION}`);

  // Importing this opens system libraries, which fails without permission.
  await (await import("./run.ts")).run(commandLine, args);
}

function describe(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  if (error instanceof Deno.errors.NotCapable) {
    // A packaged build has fixed permissions, which exclude /dev, /proc and the network.
    const [cause] = error.message.split(/, (run again|specify)/);
    return isPackaged()
      ? `an installed copy has no permission for that: give an ordinary file\n${cause}`
      : `a Deno permission is missing: give -A to \`deno run\` or \`deno install\`\n${cause}`;
  }
  return error.message.split("\n").slice(0, 2).join("\n");
}
