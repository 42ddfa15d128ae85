// A second Debian system in a folder, for trials. It needs root, and is kept in .tools.
import { need } from "../support/debian.ts";
import { output, Process, ROOT } from "../support/process.ts";

export const TRIALS = `${ROOT}.tools/trials`;

/** A Debian 13 that sees none of this machine's devices. */
export class Root {
  private constructor(readonly path: string) {}

  static async with(name: string, packages: string): Promise<Root> {
    const root = new Root(`${TRIALS}/${name}`);
    const stamp = `${root.path}/.packages`;
    const installed = await Deno.readTextFile(stamp).catch(() => null);
    if (installed === null) {
      console.error(`installing Debian 13 into ${root.path}`);
      await need("debootstrap");
      Deno.mkdirSync(TRIALS, { recursive: true });
      await output(["debootstrap", "--variant=minbase", "trixie", root.path]);
      Deno.writeTextFileSync(`${root.path}/usr/sbin/policy-rc.d`, "#!/bin/sh\nexit 101\n", {
        mode: 0o755,
      });
      for (const file of ["hosts", "resolv.conf"]) {
        Deno.copyFileSync(`/etc/${file}`, `${root.path}/etc/${file}`);
      }
    }
    if (installed !== packages) {
      await root.run(
        `apt-get update -qq && apt-get install -qq --no-install-recommends ${packages}`,
      );
    }
    Deno.writeTextFileSync(stamp, packages);
    return root;
  }

  /** Builds our package and installs it. */
  async installPackage(): Promise<void> {
    const built =
      (await output([Deno.execPath(), "task", "-q", "package", `${this.path}/tmp`], { cwd: ROOT }))
        .trim();
    await this.run(`dpkg -i --force-confnew ${built.slice(this.path.length)}`);
  }

  /** Starts a shell command in this system. When the command ends, so do all its processes. */
  spawn(line: string, env: Record<string, string> = {}): Process {
    return new Process(this.#command(line), this.#setting(env));
  }

  run(line: string, env: Record<string, string> = {}): Promise<string> {
    return output(this.#command(line), this.#setting(env));
  }

  #command(line: string): string[] {
    return [
      "unshare",
      "--mount",
      "--pid",
      "--fork",
      "--kill-child",
      `--mount-proc=${this.path}/proc`,
      "chroot",
      this.path,
      "sh",
      "-c",
      line,
    ];
  }

  #setting(env: Record<string, string>): Deno.CommandOptions {
    return { env: { HOME: "/root", LANG: "C.UTF-8", DEBIAN_FRONTEND: "noninteractive", ...env } };
  }
}
