import { output, ROOT } from "./process.ts";

/** Installs the named Debian packages, unless they are already installed. */
export async function need(...packages: string[]): Promise<void> {
  await output([
    "sh",
    "-c",
    '. "$0/scripts/support/setup.sh"; apt_install "$@"',
    ROOT,
    ...packages,
  ]);
}
