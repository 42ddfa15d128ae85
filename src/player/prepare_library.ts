import { InputError } from "../errors.ts";
import { isFolder, logoPathOf } from "../options/traits.ts";
import type { PlayerSetup } from "./setup.ts";
import { needOf } from "./subjects.ts";

/**
 * Reads what the first scene needs, and looks for the logos of the rest. One that cannot be had is
 * refused, unless the run `goesOn` without it. A folder's damaged logos are always passed over.
 */
export async function prepareLibrary(
  { settings, library }: Pick<PlayerSetup, "settings" | "library">,
  { goesOn }: { goesOn: boolean },
): Promise<void> {
  const entries = (settings.presets.length > 0 ? settings.presets : [null]).map((name) =>
    settings.entryFor(name)
  );
  for (const [i, entry] of entries.entries()) {
    const named = logoPathOf(entry.options);
    try {
      if (isFolder(named)) library.list(named!);
      else if (named && !library.source.has(named)) {
        await library.load({ path: named, options: entry.options });
      }
      for (let need; i === 0 && !library.find(need = needOf(entry, 0, library));) {
        const { path } = need;
        await library.load(need).catch((error) =>
          isFolder(named) ? library.skip(path!, error) : Promise.reject(error)
        );
      }
    } catch (error) {
      if (!goesOn || !(error instanceof InputError) || named === null) throw error;
      library.skip(named, error);
    }
    if (isFolder(named) && library.pathsOf(entry.options).length === 0 && !goesOn) {
      throw new InputError(`${named} has no logo that can be read`);
    }
  }
}
