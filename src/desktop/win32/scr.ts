// The command line with which Windows starts a screensaver: /s shows, /p previews, /c configures.
import { isThere, usualConfigPaths } from "../../platform/files/config_files.ts";
import { folderOf } from "../../platform/files/files.ts";
import { PendingFile } from "../../platform/files/pending_file.ts";

const EXAMPLE = `# Attraction's settings. Take the # off a line to use it, and save.
# With none, the presets take turns. "attraction --help" lists every option.

# text: Back soon
# clock: true
# logo: C:\\Users\\Public\\Pictures\\logo.png
# preset: galaxy, silk, veils
# cycle: 60
# palette: ember
# brightness: 0.6
# monitor: span
`;

/**
 * Our flags for `/s` and `/p HWND`, "configure" for `/c` or no argument, and null for any other
 * request. Callers vary in their use of case, colons and dashes.
 */
export function flagsForWindows(args: readonly string[]): string[] | "configure" | null {
  // Windows may pass the saver's path unquoted. What follows its first space then comes as arguments.
  const line = args.join(" ").toLowerCase().replace(/^.*\.scr(?=\s|$)/, "");
  const [, letter = "c", window] = line.match(/^\s*[/-]?([a-z])[:\s]*(\d+)?/) ?? [];
  if (letter === "s") return ["--saver"];
  if (letter === "p" || letter === "l") return window ? ["--saver", "--window-id", window] : null;
  return letter === "c" ? "configure" : null;
}

/**
 * Returns the flags to run with, or null if there is nothing to show. For `/c`, opens the
 * configuration file in Notepad.
 */
export async function answerWindows(args: readonly string[]): Promise<string[] | null> {
  const flags = flagsForWindows(args);
  const path = usualConfigPaths().at(-1)!;
  if (flags !== "configure") return flags;
  if (!isThere(path)) {
    Deno.mkdirSync(folderOf(path), { recursive: true });
    using file = new PendingFile(path);
    file.write(new TextEncoder().encode(EXAMPLE.replaceAll("\n", "\r\n")));
    file.commit();
  }
  // Without the final dot, Notepad may look for a name that ends in .txt.
  await new Deno.Command("notepad.exe", { args: [`${path.replaceAll("/", "\\")}.`] }).spawn()
    .status;
  return null;
}
