import type { Settings } from "../options/settings.ts";
import {
  OPTION_NAMES,
  type OptionName,
  plainValue,
  resourceOf,
  SCENE_OPTIONS,
} from "../options/table.ts";
import { warn } from "../platform/process/messages.ts";
import type { Watcher } from "../platform/files/watcher.ts";
import type { XServer } from "../platform/x11/server.ts";
import type { Library } from "../player/library.ts";

/** Milliseconds between looks at the files. */
const PERIOD = 330;
/** Beside those of the scene, these can change while the windows are open. */
const LIVE: readonly OptionName[] = ["scale", "rotate", "max-fps", "battery", "duration", "steps"];
const FIXED = OPTION_NAMES.filter((name) => !SCENE_OPTIONS.includes(name) && !LIVE.includes(name));

/** Where a run's settings come from. */
export interface SettingsSource {
  readonly server: XServer | null;
  readonly watcher: Watcher;
  readonly paths: readonly string[];
  /** Throws what is wrong. */
  read(): Settings;
}

/** Follows the files of a run as they are edited. */
export class LiveEdits {
  #lookedAt = 0;
  /** What was last said of the files. */
  #complaint = "";

  constructor(
    readonly source: SettingsSource,
    readonly library: Library,
    readonly first: Settings,
  ) {}

  /** The settings to go on with, if there are new ones. `now` is in milliseconds. */
  poll(now: number): Settings | null {
    const { source, library } = this;
    if (now - this.#lookedAt < PERIOD) return null;
    this.#lookedAt = now;
    const logos = library.paths, changed = source.watcher.look([...source.paths, ...logos]);
    for (const path of changed) if (logos.includes(path)) library.noteChange(path);
    if (!changed.some((path) => source.paths.includes(path))) return null;
    try {
      return this.#withFixedKept(source.read());
    } catch (error) {
      this.#complain(`${(error as Error).message}; keeping the last good settings`);
      return null;
    }
  }

  #withFixedKept(settings: Settings): Settings {
    const { options } = this.first;
    const names = FIXED.filter((name) =>
      plainValue(name, options[name]) !== plainValue(name, settings.options[name])
    );
    this.#complain(
      names.length > 0 ? `${names.map(resourceOf).join(", ")} cannot change without a restart` : "",
    );
    return names.length > 0
      ? settings.with(Object.fromEntries(names.map((name) => [name, options[name]])))
      : settings;
  }

  #complain(complaint: string): void {
    if (complaint !== this.#complaint && complaint !== "") warn(complaint);
    this.#complaint = complaint;
  }
}
