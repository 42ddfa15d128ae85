import { InputError, once } from "./errors.ts";
import type { CommandLine, Layer } from "./options/argv.ts";
import { checkPresets } from "./options/presets.ts";
import { parseResources, readResourceFile, type ResourceSource } from "./options/resources.ts";
import type { Source } from "./options/sections.ts";
import { buildSlideshow } from "./options/slideshow.ts";
import { LOGO_OPTIONS } from "./options/table.ts";
import { isUnattended, recordOf } from "./options/traits.ts";
import { words } from "./options/values.ts";
import { isThere, usualConfigPaths } from "./platform/files/config_files.ts";
import { regularFileAt } from "./platform/files/files.ts";
import { markedIfFolder, resourceFiles } from "./platform/files/resource_files.ts";
import type { Watcher } from "./platform/files/watcher.ts";
import { warn } from "./platform/process/messages.ts";
import type { XServer } from "./platform/x11/server.ts";

const MAX_FAULT_LENGTH = 400;

/** How a reading treats mistakes. An `edit` also refuses a newly misspelt key, and `lenient` skips bad lines. */
type Strictness = "start" | "edit" | "lenient";

/** Every source of options. The sources can be read again whenever one of their files has changed. */
export class Configuration {
  /** The files that the last reading depended on. */
  paths: string[] = [];
  /** Null where there is no X server, and when the picture goes to a file. */
  server: XServer | null = null;
  readonly #commandLine: CommandLine;
  readonly #warn = once(warn);
  #serverResources = "";
  #environment: string | null = null;
  /** From the last good reading: the files that were not empty, and the keys that were not known. */
  #filled = new Set<string>();
  #unknownKeys = new Set<string>();

  constructor(commandLine: CommandLine, readonly watcher: Watcher) {
    this.#commandLine = commandLine;
  }

  /** The first reading. An unattended run with a faulty file gets the default scene, with the fault as its caption. */
  async open(): Promise<Source[]> {
    const { flags } = this.#commandLine;
    this.#environment = environmentFile();
    // The local sources decide which X server is asked, so a fault in them must not hide the rest.
    const local = await this.#read("lenient");
    this.server = await connect(Object.assign({}, ...local.map(({ options }) => options)));
    this.#serverResources = await this.server?.resources() ?? "";
    try {
      return await this.#read("start");
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const readable = await this.#read("lenient");
      const fallback = fallbackFor(error, readable, withFoldersMarked(flags));
      warn(`${error.message}; showing the default scene until that is mended`);
      return [fallback];
    }
  }

  /** Reads the files again after an edit, and throws what is wrong. */
  reread(): Promise<Source[]> {
    return this.#read("edit");
  }

  async #read(strictness: Strictness): Promise<Source[]> {
    const { flags, resourceLines } = this.#commandLine;
    const paths: string[] = this.paths = [];
    const note = (path: string): void => {
      paths.push(path);
      this.watcher.note(path);
    };
    const candidates = flags.config ? [flags.config] : usualConfigPaths();
    const ownPaths = candidates.filter((path) =>
      flags.config || isThere(path) || this.#filled.has(path)
    );
    candidates.filter((path) => !ownPaths.includes(path)).forEach(note);
    // The decoder takes a while to load, and most runs have no file.
    const hasFiles = ownPaths.length > 0 || this.#environment || resourceLines.length > 0;
    const decoder = hasFiles ? await import("./text/decode.ts") : null;

    const files = resourceFiles(note, (bytes) => decoder!.decodeText(bytes));
    const own: Source[] = [];
    const filled = new Set<string>();
    const unknownKeys = new Set<string>();
    const source = (origin: string, audience: ResourceSource["audience"]): ResourceSource => ({
      ...files,
      origin,
      audience,
      name: flags.name ?? "attraction",
      sections: namesOfSections(own),
      skipsFaults: strictness === "lenient",
      warn: strictness === "lenient" ? () => {} : this.#warn,
      onUnknownKey: (key, complaint) => {
        if (strictness === "edit" && !this.#unknownKeys.has(key)) throw new InputError(complaint);
        unknownKeys.add(key);
      },
      read: (path, limit) => {
        // Reading a pipe would freeze the picture until something writes to the pipe.
        if (strictness === "edit" && isThere(path) && !regularFileAt(path)) {
          throw new InputError(`${path} is not a regular file`);
        }
        const text = files.read(path, limit);
        if (text.trim() !== "") filled.add(path);
        else if (this.#filled.has(path)) throw new InputError(`${path}:1: the file is empty`);
        return text;
      },
    });
    for (const path of ownPaths) {
      own.push({ ...readResourceFile(source(path, "own")), playsSections: Boolean(flags.config) });
    }
    const shared = [
      parseResources(this.#serverResources, source("RESOURCE_MANAGER", "server")),
      ...this.#environment ? [readResourceFile(source(this.#environment, "shared"))] : [],
    ];
    const sources = [
      ...flags.config ? [...shared, ...own] : [...own, ...shared],
      parseResources(resourceLines.join("\n"), source("-xrm", "own")),
      { options: withFoldersMarked(flags) },
    ];
    if (strictness === "lenient") return sources;
    // This throws if the sources contradict each other.
    buildSlideshow(sources);
    this.#filled = filled;
    this.#unknownKeys = unknownKeys;
    return sources;
  }
}

/** Throws the fault again if someone is there to read it, or if the fault is in a flag. */
function fallbackFor(fault: InputError, readable: readonly Source[], flags: Layer): Source {
  const uses = readable.findLast(({ options }) =>
    options.kiosk || options.saver || options.wallpaper
  );
  const { kiosk = false, saver = false, wallpaper = false } = uses?.options ?? {};
  const { rotate = 0, root = false } = Object.assign(
    {},
    ...readable.map(({ options }) => options),
  ) as Layer;
  const { preset, ...others } = flags;
  const options = { kiosk, saver, wallpaper, rotate, root, ...others };
  const run = recordOf(["run", "slide"], options);
  const isShown = isUnattended(run) && !run["print-config"] && !run.screenshot && !run.record;
  if (!isShown || fault.message.startsWith("-xrm")) throw fault;
  if (fault.message.startsWith("--preset")) {
    checkPresets(preset, namesOfSections(readable), "--preset");
  }
  const caption = words.parse([...fault.message].slice(0, MAX_FAULT_LENGTH).join(""))!;
  const fallback = { options: { ...options, caption } };
  buildSlideshow([fallback]);
  return fallback;
}

function namesOfSections(sources: readonly Source[]): string[] {
  return sources.flatMap(({ sections = [] }) => sections.map(({ name }) => name));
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

async function connect(options: Layer): Promise<XServer | null> {
  if (options.screenshot || options.record || Deno.build.os === "windows") return null;
  if (options.display) Deno.env.set("DISPLAY", options.display);
  // These options name something on an X server, whatever the rest of the desktop runs on.
  if (options.display || options.root || options["window-id"]) {
    Deno.env.set("SDL_VIDEODRIVER", "x11");
  }
  const drivers = Deno.env.get("SDL_VIDEODRIVER") || "x11";
  if (!Deno.env.get("DISPLAY") || !/x11/i.test(drivers)) return null;
  return (await import("./platform/x11/server.ts")).XServer.connect();
}
