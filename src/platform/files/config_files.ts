import { inspect, isAbsolute } from "./files.ts";

/**
 * The standard paths of `attraction/config`, lowest priority first: the system's, then the user's.
 */
export function usualConfigPaths(): string[] {
  const variable = (name: string): string => Deno.env.get(name) ?? "";
  const home = variable("HOME") || variable("USERPROFILE");
  const own = isAbsolute(variable("XDG_CONFIG_HOME"))
    ? variable("XDG_CONFIG_HOME")
    : home && `${home}/.config`;
  const folders = Deno.build.os === "windows"
    ? [variable("ProgramData"), own, variable("APPDATA")]
    : [...(variable("XDG_CONFIG_DIRS") || "/etc/xdg").split(":").reverse(), own];
  // The XDG specification says to ignore relative paths.
  const paths = folders.filter(isAbsolute).map((folder) => `${folder}/attraction/config`);
  return paths.filter((path, i) => paths.lastIndexOf(path) === i);
}

export function isThere(path: string): boolean {
  try {
    return inspect(path) !== null;
  } catch {
    // A screensaver may run as another user, or with a HOME that is not a folder.
    return false;
  }
}
