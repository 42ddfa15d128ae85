import { existsSync } from "node:fs";
import { InputError } from "../../src/errors.ts";
import { output } from "../support/process.ts";

/**
 * Throws unless a release from this checkout may have this version: the version must match any
 * release tag on the current commit, and be higher than the release tags of earlier commits.
 */
export async function checkVersion(version: string, checkout: string): Promise<void> {
  if (!existsSync(`${checkout}/.git`)) return;
  const tags = async (filter: string): Promise<string[]> => {
    const list = await output(["git", "tag", filter, "HEAD"], { cwd: checkout });
    return list.match(/^v\d.*/gm) ?? [];
  };
  const own = `v${version}`;
  const current = await tags("--points-at");
  for (const tag of await tags("--merged")) {
    if (current.includes(tag)) {
      if (tag === own) continue;
      throw new InputError(`this commit is tagged ${tag}, but src/version.ts says ${version}`);
    }
    if (tag.localeCompare(own, "en", { numeric: true }) >= 0) {
      throw new InputError(`${tag} is already released: raise the version in src/version.ts`);
    }
  }
}
