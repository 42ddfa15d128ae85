import { inspect, isAbsolute } from "./files.ts";

/** Where `attraction/config` may be: for the whole machine, the least important first, and last the user's own. */
export function usualConfigPaths(): string[] {
  const variable = (name: string): string => Deno.env.get(name) ?? "";
  const home = variable("HOME") || variable("USERPROFILE");
  const own = isAbsolute(variable("XDG_CONFIG_HOME"))
    ? variable("XDG_CONFIG_HOME")
    : home && `${home}/.config`;
  const folders = Deno.build.os === "windows"
    ? [variable("ProgramData"), own, variable("APPDATA")]
    : [...(variable("XDG_CONFIG_DIRS") || "/etc/xdg").split(":").reverse(), own];
  // By XDG's rules, a relative folder does not count.
  const paths = folders.filter(isAbsolute).map((folder) => `${folder}/attraction/config`);
  return paths.filter((path, i) => paths.lastIndexOf(path) === i);
}

export function isThere(path: string): boolean {
  try {
    return inspect(path) !== null;
  } catch {
    // A saver may be run as another user, or with a home that is no folder.
    return false;
  }
}
