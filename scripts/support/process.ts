import { fileURLToPath } from "node:url";

/** The checkout, with a final slash. */
export const ROOT = fileURLToPath(new URL("../../", import.meta.url));
/** The command that runs the program from its source. */
export const ATTRACTION = [Deno.execPath(), "run", "-A", `${ROOT}cli.ts`];

/** Deno may fetch npm metadata in the background, and print this. It is not the program's output. */
const DOWNLOAD_NOTICE = /^\S*Download\S* https?:\/\/\S+\n/gm;

export type Setting = Pick<Deno.CommandOptions, "env" | "clearEnv" | "cwd" | "uid" | "gid">;

export interface Outcome {
  readonly code: number;
  readonly stdout: string;
  readonly stderr: string;
}

/** A child process, which is ended when it is disposed of. */
export class Process implements AsyncDisposable {
  readonly outcome: Promise<Outcome>;
  /** What the process has printed so far. */
  readonly printed = { stdout: "", stderr: "" };
  isRunning = true;
  readonly #child: Deno.ChildProcess;

  constructor([program, ...args]: readonly string[], setting: Setting = {}) {
    const pipes = { stdin: "null", stdout: "piped", stderr: "piped" } as const;
    this.#child = new Deno.Command(program, { ...setting, ...pipes, args }).spawn();
    const status = this.#child.status.finally(() => this.isRunning = false);
    this.outcome = Promise.all([status, this.#collect("stdout"), this.#collect("stderr")])
      .then(([{ code }]) => ({ code, ...this.printed }));
  }

  get pid(): number {
    return this.#child.pid;
  }

  signal(signal: Deno.Signal): void {
    try {
      this.#child.kill(signal);
    } catch (error) {
      // The process may have ended before its exit status has reached us.
      if (!/already terminated/.test(String(error))) throw error;
    }
  }

  stop(signal: Deno.Signal = "SIGTERM"): Promise<Outcome> {
    this.signal(signal);
    return this.outcome;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    const killTimer = setTimeout(() => this.signal("SIGKILL"), 5000);
    await this.stop();
    clearTimeout(killTimer);
  }

  async #collect(stream: "stdout" | "stderr"): Promise<void> {
    const { printed } = this;
    for await (const text of this.#child[stream].pipeThrough(new TextDecoderStream())) {
      printed[stream] += text;
      if (stream === "stderr") printed.stderr = printed.stderr.replace(DOWNLOAD_NOTICE, "");
    }
  }
}

/** Runs a command to its end, and returns its output. Throws if it fails. */
export async function output(command: readonly string[], setting?: Setting): Promise<string> {
  const { code, stdout, stderr } = await new Process(command, setting).outcome;
  if (code !== 0) throw new Error(`${command.join(" ")} exited with ${code}\n${stderr}${stdout}`);
  return stdout;
}

export function sleep(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/** Polls until `ask` returns a truthy value, and returns that. The time limit only ends a hang. */
export async function until<T>(
  what: string,
  ask: () => T | Promise<T>,
  patience = 60_000,
): Promise<NonNullable<T>> {
  for (const limit = Date.now() + patience; Date.now() < limit;) {
    const askedAt = Date.now();
    const answer = await ask();
    if (answer) return answer;
    // After a slow poll, wait longer, so that polling does not starve the program under test.
    await sleep(Math.min(40 + Date.now() - askedAt, 300));
  }
  throw new Error(`gave up waiting for ${what}`);
}

/** A temporary folder, which is removed when it is disposed of. */
export class Scratch implements Disposable {
  readonly path = Deno.makeTempDirSync({ prefix: "attraction-" });

  /** Writes a file in the folder, making folders as needed, and returns the path. */
  write(name: string, content: string | Uint8Array, mode?: number): string {
    const path = `${this.path}/${name}`;
    Deno.mkdirSync(path.slice(0, path.lastIndexOf("/")), { recursive: true });
    const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
    Deno.writeFileSync(path, bytes, { mode });
    return path;
  }

  /** The names of the folder's entries, sorted. */
  list(): string[] {
    return Array.from(Deno.readDirSync(this.path), ({ name }) => name).sort();
  }

  [Symbol.dispose](): void {
    Deno.removeSync(this.path, { recursive: true });
  }
}
