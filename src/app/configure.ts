import { warn } from "../errors.ts";
import { inspect } from "../io/read.ts";
import type { CommandLine, Layer } from "../options/argv.ts";
import { parseResources, readResourceFile } from "../options/resources.ts";
import { Settings } from "../options/settings.ts";
import type { Options } from "../options/table.ts";
import type { XServer } from "../x11/server.ts";

export interface Configuration {
  readonly settings: Settings;
  /** Null where there is no X server, and when the picture goes to a file. */
  readonly server: XServer | null;
}

/** Gathers the options from every source. The local ones decide which X server is asked. */
export async function configure({ flags, resourceLines }: CommandLine): Promise<Configuration> {
  const name = flags.name ?? "attraction";
  const local: Layer[] = [
    environmentLayer(name),
    flags.config ? readResourceFile({ origin: flags.config, name, audience: "own" }) : {},
    parseResources(resourceLines.join("\n"), { origin: "-xrm", name, audience: "own" }),
    flags,
  ];

  const server = await connect(Object.assign({}, ...local));
  const source = { origin: "RESOURCE_MANAGER", name, audience: "server" } as const;
  const remote = server ? parseResources(server.resources(), source) : {};
  return { settings: new Settings([remote, ...local]), server };
}

/** Other X programs run on without this file, so a stale variable must not stop the screensaver. */
function environmentLayer(name: string): Layer {
  const origin = Deno.env.get("XENVIRONMENT");
  if (!origin) return {};
  if (inspect(origin)) return readResourceFile({ origin, name, audience: "shared" });
  warn(`ignoring XENVIRONMENT: there is no file ${origin}`);
  return {};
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
  return (await import("../x11/server.ts")).XServer.connect();
}
