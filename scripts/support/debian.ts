import { output, ROOT } from "./process.ts";

/** Installs those of some Debian packages that this machine lacks. */
export async function need(...packages: string[]): Promise<void> {
  await output([
    "sh",
    "-c",
    '. "$0/scripts/support/setup.sh"; apt_install "$@"',
    ROOT,
    ...packages,
  ]);
}
