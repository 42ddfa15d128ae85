import { ATTRACTION, output, Process, until } from "./process.ts";

/** A private X server, and the programs that run on it. */
export class Xvfb implements AsyncDisposable {
  readonly #helpers: Process[] = [];

  /** `screen` is WIDTHxHEIGHTxDEPTH, optionally followed by more flags for Xvfb. */
  static async start(screen = "800x600x24"): Promise<Xvfb> {
    const flags = ["-displayfd", "1", "-noreset", "-nolisten", "tcp", "-screen", "0"];
    return await Xvfb.around(new Process(["Xvfb", ...flags, ...screen.split(" ")]));
  }

  /** Wraps any X server that was started with `-displayfd 1`. */
  static async around(server: Process): Promise<Xvfb> {
    await until("the X server", () => server.printed.stdout.includes("\n") || !server.isRunning);
    if (!server.isRunning) throw new Error((await server.outcome).stderr);
    return new Xvfb(server, `:${server.printed.stdout.trim()}`);
  }

  private constructor(readonly server: Process, readonly display: string) {}

  spawn(command: readonly string[], env: Record<string, string> = {}, cwd?: string): Process {
    return new Process(command, { cwd, env: { ...this.#env, ...env } });
  }

  /** Starts Attraction. The flags are split at spaces. */
  launch(flags: string, env: Record<string, string> = {}, cwd?: string): Process {
    return this.spawn([...ATTRACTION, ...flags.split(" ").filter(Boolean)], env, cwd);
  }

  async output(...command: (string | number)[]): Promise<string> {
    return (await output(command.map(String), { env: this.#env })).trim();
  }

  /** Waits until a program has `count` visible windows, and returns their ids. */
  windowsOf(program: Process, count = 1): Promise<string[]> {
    return until("a window", async () => {
      if (!program.isRunning) throw new Error(`it ended early: ${(await program.outcome).stderr}`);
      const found = await this.output("xdotool", "search", "--onlyvisible", "--pid", program.pid)
        .then((text) => text.split("\n"), () => []);
      return found.length >= count ? found : null;
    });
  }

  async startWindowManager(): Promise<Process> {
    const manager = this.spawn(["openbox", "--sm-disable", "--startup", "echo ready"]);
    this.#helpers.push(manager);
    await until("the window manager", () => manager.printed.stdout.includes("ready"));
    return manager;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    for (const helper of [...this.#helpers, this.server]) await helper[Symbol.asyncDispose]();
  }

  /** Overrides the real desktop's variables, so that programs use only this server. */
  get #env(): Record<string, string> {
    return {
      DISPLAY: this.display,
      SDL_VIDEODRIVER: "x11",
      XENVIRONMENT: "",
      XDG_CONFIG_HOME: "/nonexistent",
      XSCREENSAVER_WINDOW: "",
    };
  }
}
