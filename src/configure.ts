import { warn } from "./platform/system/messages.ts";
import { RESOURCE_FILES } from "./platform/system/resource_files.ts";
import { inspect } from "./platform/system/files.ts";
import type { CommandLine, Layer } from "./options/argv.ts";
import { parseResources, readResourceFile, type ResourceSource } from "./options/resources.ts";
import { Settings } from "./options/settings.ts";
import type { Options } from "./options/table.ts";
import type { XServer } from "./platform/x11/server.ts";

export interface Configuration {
  readonly settings: Settings;
  /** Null where there is no X server, and when the picture goes to a file. */
  readonly server: XServer | null;
}

/** Gathers the options from every source. The local ones decide which X server is asked. */
export async function configure({ flags, resourceLines }: CommandLine): Promise<Configuration> {
  const name = flags.name ?? "attraction";
  const source = (origin: string, audience: ResourceSource["audience"]): ResourceSource => ({
    ...RESOURCE_FILES,
    origin,
    name,
    audience,
  });
  const environment = environmentFile();
  const usual = flags.config ? null : usualFile(),
    lowest = usual ? readResourceFile(source(usual, "own")) : {};
  const local: Layer[] = [
    environment ? readResourceFile(source(environment, "shared")) : {},
    flags.config ? readResourceFile(source(flags.config, "own")) : {},
    parseResources(resourceLines.join("\n"), source("-xrm", "own")),
    flags,
  ];

  const server = await connect(Object.assign({}, lowest, ...local));
  const remote = parseResources(server?.resources() ?? "", source("RESOURCE_MANAGER", "server"));
  return { settings: new Settings([lowest, remote, ...local]), server };
}

/** The user's own file, if there is one. By XDG's rules, a relative folder does not count. */
function usualFile(): string | null {
  const given = Deno.env.get("XDG_CONFIG_HOME"),
    home = Deno.env.get("HOME") ?? Deno.env.get("USERPROFILE");
  const folder = given?.startsWith("/") ? given : home && `${home}/.config`,
    path = `${folder}/attraction/config`;
  try {
    return folder && inspect(path) ? path : null;
  } catch {
    // A saver may be run as another user, or with a home that is no folder.
    return null;
  }
}

/** Other X programs run on without this file, so a stale variable must not stop the screensaver. */
function environmentFile(): string | null {
  const path = Deno.env.get("XENVIRONMENT");
  if (!path || inspect(path)) return path || null;
  warn(`ignoring XENVIRONMENT: there is no file ${path}`);
  return null;
}

async function connect(options: Partial<Options>): Promise<XServer | null> {
  if (options.screenshot || options.record) return null;
  if (options.display) Deno.env.set("DISPLAY", options.display);
  // These name something on an X server, whatever the rest of the desktop runs on.
  if (options.display || options.root || options["window-id"]) {
    Deno.env.set("SDL_VIDEODRIVER", "x11");
  }
  const drivers = Deno.env.get("SDL_VIDEODRIVER") || "x11";
  if (!Deno.env.get("DISPLAY") || !/x11/i.test(drivers)) return null;
  return (await import("./platform/x11/server.ts")).XServer.connect();
}
