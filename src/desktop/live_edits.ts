import type { Source } from "../options/sections.ts";
import { buildSlideshow } from "../options/slideshow.ts";
import { differences, optionsWhere, resourceOf, type RunOptions } from "../options/table.ts";
import type { Watcher } from "../platform/files/watcher.ts";
import { warn } from "../platform/process/messages.ts";
import type { XServer } from "../platform/x11/server.ts";
import type { AssetCache } from "../player/asset_cache.ts";

/** Milliseconds between looks at the files. */
const PERIOD = 330;
/** These keep their first values. `duration` and `steps` are among them, so that no edit ends a run. */
const FIXED = optionsWhere(({ record, change }) => record !== "scene" && change === "restart");

/** Where a run's options come from. */
export interface OptionFiles {
  readonly server: XServer | null;
  readonly watcher: Watcher;
  readonly paths: readonly string[];
  /** Rejects with what is wrong. */
  reread(): Promise<Source[]>;
}

/** Follows the files of a run as they are edited. */
export class LiveEdits {
  #lookedAt = 0;
  #lastComplaint = "";

  constructor(
    readonly files: OptionFiles,
    readonly assets: AssetCache,
    readonly first: RunOptions,
  ) {}

  /** The sources to go on with, if they have changed. `now` is in milliseconds. */
  async poll(now: number): Promise<Source[] | null> {
    const { files, assets } = this;
    if (now - this.#lookedAt < PERIOD) return null;
    this.#lookedAt = now;
    const logos = assets.paths;
    const changed = files.watcher.look([...files.paths, ...logos]);
    for (const path of changed) if (logos.includes(path)) assets.noteChange(path);
    if (!changed.some((path) => files.paths.includes(path))) return null;
    try {
      return this.#withFixedKept(await files.reread());
    } catch (error) {
      this.#complain(`${(error as Error).message}; keeping the last good settings`);
      return null;
    }
  }

  #withFixedKept(sources: Source[]): Source[] {
    const names = differences(
      this.first,
      buildSlideshow(sources).run,
      FIXED,
    ) as (keyof RunOptions)[];
    this.#complain(
      names.length > 0 ? `${names.map(resourceOf).join(", ")} cannot change without a restart` : "",
    );
    const kept = [...sources, {
      options: Object.fromEntries(names.map((name) => [name, this.first[name]])),
    }];
    buildSlideshow(kept);
    return kept;
  }

  #complain(complaint: string): void {
    if (complaint !== this.#lastComplaint && complaint !== "") warn(complaint);
    this.#lastComplaint = complaint;
  }
}
