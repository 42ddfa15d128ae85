import { ROOT } from "../support/process.ts";
import { dirname, relative } from "node:path";
import { bashCompletion, fishCompletion, zshCompletion } from "./completions.ts";
import { manPage } from "./man_page.ts";
import { webFiles } from "./web_files.ts";

/** In XScreenSaver's own folder, plain `attraction` is the original. */
export const NAME = "attraction-sdl";
const COMMANDS = [NAME, "attraction"];

export const PROGRAM_FOLDER = `lib/${NAME}`;
export const PROGRAM = `${PROGRAM_FOLDER}/attraction`;

/** A file's content, or the path that it is a link to. Paths are relative to the prefix. */
export type Entry = { text: string | Uint8Array; executable?: true } | { link: string };

export function shipped(name: string): { text: string } {
  return { text: Deno.readTextFileSync(`${ROOT}scripts/packaging/files/${name}`) };
}

/** What every installation has beside the program's own folder. */
export async function commonFiles(): Promise<Record<string, Entry>> {
  const web = Object.entries(await webFiles()).map((
    [name, text],
  ) => [`share/${NAME}/${name}`, { text }]);
  const bash = `share/bash-completion/completions/${NAME}`;
  const fish = `share/fish/vendor_completions.d/${NAME}.fish`;
  return {
    ...Object.fromEntries(COMMANDS.map((command) => [`bin/${command}`, { link: PROGRAM }])),
    [`share/man/man6/${NAME}.6`]: { text: manPage(NAME) },
    ...Object.fromEntries(web),
    [`share/applications/${NAME}.desktop`]: shipped("menu.desktop"),
    [`share/icons/hicolor/scalable/apps/${NAME}.svg`]: shipped("icon.svg"),
    [bash]: { text: bashCompletion(COMMANDS) },
    [fish]: { text: fishCompletion(COMMANDS) },
    [`share/zsh/site-functions/_${NAME}`]: { text: zshCompletion(COMMANDS) },
    [`${dirname(bash)}/attraction`]: { link: bash },
    [`${dirname(fish)}/attraction.fish`]: { link: fish },
  };
}

/** Links are relative, so that the tree works wherever it is unpacked. */
export function writeFiles(prefix: string, files: Record<string, Entry>): void {
  for (const [name, entry] of Object.entries(files)) {
    const path = `${prefix}/${name}`, temporary = `${path}.${Deno.pid}.tmp`;
    Deno.mkdirSync(dirname(path), { recursive: true });
    if ("link" in entry) {
      Deno.symlinkSync(relative(dirname(name), entry.link), temporary);
    } else {
      const { text, executable } = entry;
      const bytes = typeof text === "string" ? new TextEncoder().encode(text) : text;
      Deno.writeFileSync(temporary, bytes, { mode: executable ? 0o755 : 0o644 });
    }
    Deno.renameSync(temporary, path);
  }
}
