import { InputError, warn } from "../errors.ts";
import { parseCommandLine } from "../options/argv.ts";
import { OPTION_NAMES, type Options, plainValue } from "../options/table.ts";
import type { Emblem } from "../scene/mode.ts";
import { VERSION } from "../version.ts";
import { configure } from "./configure.ts";
import { Run } from "./run.ts";

/** Runs the program, and returns its exit code. */
export async function main(args: readonly string[]): Promise<number> {
  try {
    await dispatch(args);
    return 0;
  } catch (error) {
    warn(describe(error));
    return error instanceof InputError ? 2 : 1;
  }
}

/** Each branch imports what only it needs, which keeps a plain run quick to start. */
async function dispatch(args: readonly string[]): Promise<void> {
  const commandLine = parseCommandLine(args);
  if (commandLine.flags.help) return console.log((await import("../options/help.ts")).helpText());
  if (commandLine.flags.version) return console.log(`attraction ${VERSION}`);

  const { settings, server } = await configure(commandLine);
  const options = settings.resolve();
  if (options["print-config"]) return console.log(toJson(options));

  const run = new Run(settings, await loadEmblem(options));
  if (options.screenshot) {
    await (await import("./offscreen/screenshot.ts")).screenshot(run, options.screenshot);
  } else if (options.record) {
    await (await import("./offscreen/record.ts")).record(run, options.record);
  } else {
    await (await import("./live/loop.ts")).play(run, server);
  }
}

async function loadEmblem({ model, image, preset }: Options): Promise<Emblem | null> {
  if (image) return (await import("../model/image_emblem.ts")).loadImageEmblem(image);
  if (!model && preset !== "logo") return null;
  return (await import("../model/mesh_emblem.ts")).loadMeshEmblem(model);
}

function toJson(options: Options): string {
  const entries = OPTION_NAMES
    .filter((name) => !["help", "version", "print-config", "xrm"].includes(name))
    .map((name) => [name, plainValue(name, options[name])]);
  return JSON.stringify(Object.fromEntries(entries));
}

function describe(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  if (error instanceof Deno.errors.NotCapable) {
    return `a Deno permission is missing; \`deno run -A\` grants them all\n${error.message}`;
  }
  return error.message.split("\n").slice(0, 2).join("\n");
}
