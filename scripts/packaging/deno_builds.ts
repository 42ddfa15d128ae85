// Every package carries a copy of Deno. Builds for other machines come from Deno's own npm packages.
import { existsSync } from "node:fs";
import { output, ROOT, Scratch } from "../support/process.ts";
import { writeFiles } from "./file_tree.ts";

/** In Debian's spelling. */
export const ARCHITECTURES = ["amd64", "arm64"] as const;
export type Architecture = typeof ARCHITECTURES[number];
export const OWN_ARCHITECTURE: Architecture = Deno.build.arch === "aarch64" ? "arm64" : "amd64";

/** The path of this version of Deno, built for Linux. */
export function linuxDeno(architecture: Architecture): Promise<string> {
  if (Deno.build.os === "linux" && architecture === OWN_ARCHITECTURE) {
    return Promise.resolve(Deno.execPath());
  }
  return download(architecture === "arm64" ? "linux-arm64-glibc" : "linux-x64-glibc", "deno");
}

/** The path of this version of Deno, built for Windows. */
export function windowsDeno(): Promise<string> {
  return download("win32-x64", "deno.exe");
}

async function download(platform: string, file: string): Promise<string> {
  const folder = `${ROOT}.tools/deno-${Deno.version.deno}-${platform}`;
  if (!existsSync(`${folder}/${file}`)) {
    using scratch = new Scratch();
    const cwd = scratch.path;
    const name = `@deno/${platform}@${Deno.version.deno}`;
    const archive = await output(["npm", "pack", "--silent", name], { cwd });
    await output(["tar", "-xzf", archive.trim(), `package/${file}`], { cwd });
    writeFiles(folder, { [file]: { copy: `${cwd}/package/${file}`, executable: true } });
  }
  return `${folder}/${file}`;
}
