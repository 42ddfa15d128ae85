// Where an installation keeps its files. Paths are relative to the prefix, such as /usr.
import { dirname } from "node:path";
import { bashCompletion, fishCompletion, zshCompletion } from "./completions.ts";
import { type FileTree, shipped, textFiles } from "./file_tree.ts";
import { manPage } from "./man_page.ts";
import { cached } from "./task.ts";
import { webFiles } from "./web_files.ts";

/** The package's name. In XScreenSaver's own folder, plain `attraction` is the original. */
export const NAME = "attraction-sdl";
const COMMANDS = [NAME, "attraction"];

export const PROGRAM_FOLDER = `lib/${NAME}`;
export const PROGRAM = `${PROGRAM_FOLDER}/attraction`;

export const builtWebFiles = cached(webFiles);

/** The files that every installation has outside the program's own folder. */
export async function commonFiles(): Promise<FileTree> {
  const bash = `share/bash-completion/completions/${NAME}`;
  const fish = `share/fish/vendor_completions.d/${NAME}.fish`;
  return {
    ...Object.fromEntries(COMMANDS.map((command) => [`bin/${command}`, { link: PROGRAM }])),
    [`share/man/man6/${NAME}.6`]: { text: manPage(NAME) },
    ...textFiles(await builtWebFiles(), `share/${NAME}/`),
    [`share/applications/${NAME}.desktop`]: shipped("menu.desktop"),
    [`share/icons/hicolor/scalable/apps/${NAME}.svg`]: shipped("icon.svg"),
    [bash]: { text: bashCompletion(COMMANDS) },
    [fish]: { text: fishCompletion(COMMANDS) },
    [`share/zsh/site-functions/_${NAME}`]: { text: zshCompletion(COMMANDS) },
    [`${dirname(bash)}/attraction`]: { link: bash },
    [`${dirname(fish)}/attraction.fish`]: { link: fish },
  };
}
