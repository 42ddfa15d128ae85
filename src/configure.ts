import { InputError, once } from "./errors.ts";
import type { CommandLine, Layer } from "./options/argv.ts";
import { checkPresets } from "./options/presets.ts";
import { parseResources, readResourceFile, type ResourceSource } from "./options/resources.ts";
import type { Sheet } from "./options/sections.ts";
import { Settings } from "./options/settings.ts";
import { LOGO_OPTIONS, type Options } from "./options/table.ts";
import { words } from "./options/values.ts";
import { isThere, usualConfigPaths } from "./platform/files/config_files.ts";
import { warn } from "./platform/process/messages.ts";
import { markedIfFolder, resourceFiles } from "./platform/files/resource_files.ts";
import type { Watcher } from "./platform/files/watcher.ts";
import type { XServer } from "./platform/x11/server.ts";
import { decodeText } from "./text/decode.ts";

/** Every source of options. They can be read again whenever one of their files has changed. */
export class Configuration {
  /** The files that the last reading depended on. */
  paths: string[] = [];
  /** Null where there is no X server, and when the picture goes to a file. */
  server: XServer | null = null;
  readonly #commandLine: CommandLine;
  readonly #warn = once(warn);
  #serverResources = "";
  #environment: string | null = null;
  /** The files that had something in them when all was last well. */
  #filled = new Set<string>();

  constructor(commandLine: CommandLine, readonly watcher: Watcher) {
    this.#commandLine = commandLine;
  }

  /** The first reading. The local sources decide which X server is asked. */
  async open(): Promise<Settings> {
    const { flags } = this.#commandLine;
    this.#environment = environmentFile();
    const local = this.#orFault(() => this.#readSheets());
    this.server = await connect(typeof local === "string" ? flags : Object.assign({}, ...local));
    this.#serverResources = this.server?.resources() ?? "";
    const settings = typeof local === "string" ? local : this.#orFault(() => this.read(), local);
    if (typeof settings !== "string") return settings;
    warn(`${settings}; showing the default scene until that is mended`);
    const caption = words.parse([...settings].slice(0, 400).join(""))!;
    const { preset: _, ...others } = withFoldersMarked(flags);
    return new Settings([{ kiosk: true, ...others, caption }]);
  }

  read(): Settings {
    return new Settings(this.#readSheets());
  }

  /** What is wrong with its files, for a kiosk, which has to show something. A bad flag is still refused. */
  #orFault<T>(read: () => T, sheets?: readonly Sheet[]): T | string {
    const { flags } = this.#commandLine;
    try {
      return read();
    } catch (error) {
      const isKiosk = flags.kiosk ?? sheets?.findLast((sheet) => "kiosk" in sheet)?.kiosk;
      const isShown = isKiosk && !flags["print-config"] && !flags.screenshot && !flags.record;
      if (!(error instanceof InputError) || !isShown || error.message.startsWith("-xrm")) {
        throw error;
      }
      if (sheets) checkPresets(flags.preset, namesOfSections(sheets), "--preset");
      return error.message;
    }
  }

  #readSheets(): Sheet[] {
    const { flags, resourceLines } = this.#commandLine,
      filled = new Set<string>(),
      sheets: Sheet[] = [];
    const paths: string[] = this.paths = [],
      note = (path: string): void => (paths.push(path), this.watcher.note(path));
    const files = resourceFiles(note);
    const source = (origin: string, audience: ResourceSource["audience"]): ResourceSource => ({
      ...files,
      origin,
      audience,
      name: flags.name ?? "attraction",
      sections: namesOfSections(sheets),
      warn: this.#warn,
      read: (path, limit) => {
        const bytes = files.read(path, limit);
        if (decodeText(bytes).trim() !== "") filled.add(path);
        else if (this.#filled.has(path)) throw new InputError(`${path}:1: the file is empty`);
        return bytes;
      },
    });
    if (flags.config) {
      sheets.push({ ...readResourceFile(source(flags.config, "own")), playsSections: true });
    } else {
      for (const path of usualConfigPaths()) {
        if (isThere(path) || this.#filled.has(path)) {
          sheets.push(readResourceFile(source(path, "own")));
        } else note(path);
      }
    }
    const shared = [
      parseResources(this.#serverResources, source("RESOURCE_MANAGER", "server")),
      this.#environment ? readResourceFile(source(this.#environment, "shared")) : {},
    ];
    const lines = parseResources(resourceLines.join("\n"), source("-xrm", "own"));
    this.#filled = filled;
    return [
      ...flags.config ? [...shared, ...sheets] : [...sheets, ...shared],
      lines,
      withFoldersMarked(flags),
    ];
  }
}

function namesOfSections(sheets: readonly Sheet[]): string[] {
  return sheets.flatMap(({ sections = [] }) => sections.map(({ name }) => name));
}

function withFoldersMarked(flags: Layer): Layer {
  const marked = LOGO_OPTIONS.flatMap((name) =>
    flags[name] ? [[name, markedIfFolder(flags[name])]] : []
  );
  return { ...flags, ...Object.fromEntries(marked) };
}

/** Other X programs run on without this file, so a stale variable must not stop the screensaver. */
function environmentFile(): string | null {
  const path = Deno.env.get("XENVIRONMENT");
  if (!path || isThere(path)) return path || null;
  warn(`ignoring XENVIRONMENT: there is no file ${path}`);
  return null;
}

async function connect(options: Partial<Options>): Promise<XServer | null> {
  if (options.screenshot || options.record || Deno.build.os === "windows") return null;
  if (options.display) Deno.env.set("DISPLAY", options.display);
  // These name something on an X server, whatever the rest of the desktop runs on.
  if (options.display || options.root || options["window-id"]) {
    Deno.env.set("SDL_VIDEODRIVER", "x11");
  }
  const drivers = Deno.env.get("SDL_VIDEODRIVER") || "x11";
  if (!Deno.env.get("DISPLAY") || !/x11/i.test(drivers)) return null;
  return (await import("./platform/x11/server.ts")).XServer.connect();
}
