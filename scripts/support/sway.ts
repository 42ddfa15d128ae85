import { ATTRACTION, output, Process, Scratch, until } from "./process.ts";

const NOBODY = 65534;
const LEFT_BUTTON = 0x110;

/** A headless Wayland compositor with a keyboard and a pointer, and the programs on it. */
export class Sway implements AsyncDisposable {
  readonly scratch = new Scratch();
  readonly env: Record<string, string>;
  readonly server: Process;
  readonly #programs: Process[] = [];
  #pointer!: Deno.Conn;

  /** The monitors are named HEADLESS-1, HEADLESS-2 and so on. The pointer starts at the top left. */
  static async start({ size = "640x480", monitors = 1, xwayland = false } = {}): Promise<Sway> {
    const sway = new Sway(size, monitors, xwayland);
    await until("the compositor", async () => {
      if (!sway.server.isRunning) throw new Error(sway.server.printed.stderr);
      return sway.server.printed.stdout.includes("ready") && await sway.ask("get_version");
    });
    sway.env.DISPLAY = xwayland ? sway.server.printed.stdout.match(/:\d+/)![0] : "";
    // A seat with no devices gives its clients no input at all.
    sway.spawn(["wtype", "-s", "2000000", "-k", "F24"]);
    await sway.#plugPointerIn();
    await until("the devices", async () => (await sway.ask<unknown[]>("get_inputs")).length === 2);
    await sway.move(-1000, -1000);
    return sway;
  }

  private constructor(size: string, monitors: number, xwayland: boolean) {
    const folder = this.scratch.path;
    this.env = {
      XDG_RUNTIME_DIR: folder,
      SWAYSOCK: `${folder}/control`,
      WAYLAND_DISPLAY: "wayland-1",
      SDL_VIDEODRIVER: "",
      XENVIRONMENT: "",
      XDG_CONFIG_HOME: "/nonexistent",
    };
    // Without explicit positions, sway 1.10 puts the last monitor on the left.
    const places = Array.from(
      { length: monitors },
      (_, i) => `output HEADLESS-${i + 1} position ${i * parseInt(size)} 0\n`,
    );
    const config = `xwayland ${xwayland ? "force" : "disable"}\ndefault_border none\n` +
      `output * mode ${size} bg #203040 solid_color\n${places.join("")}` +
      `exec sh -c '${xwayland ? "xhost +si:localuser:root; " : ""}echo "ready $DISPLAY"'\n`;
    // Sway refuses to run as root.
    const user = Deno.uid() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
    if (user.uid) Deno.chownSync(folder, NOBODY, NOBODY);
    const env = {
      PATH: Deno.env.get("PATH")!,
      XDG_RUNTIME_DIR: folder,
      SWAYSOCK: this.env.SWAYSOCK,
      WLR_BACKENDS: "headless",
      WLR_RENDERER: "pixman",
      WLR_LIBINPUT_NO_DEVICES: "1",
      WLR_HEADLESS_OUTPUTS: `${monitors}`,
    };
    const command = ["sway", "-c", this.scratch.write("config", config, 0o644)];
    this.server = new Process(command, { ...user, env, clearEnv: true, cwd: folder });
  }

  spawn(command: readonly string[], env: Record<string, string> = {}): Process {
    const program = new Process(command, { env: { ...this.env, ...env }, cwd: this.scratch.path });
    this.#programs.push(program);
    return program;
  }

  /** Starts Attraction. The flags are split at spaces. */
  launch(flags: string, env: Record<string, string> = {}): Process {
    return this.spawn([...ATTRACTION, ...flags.split(" ").filter(Boolean)], env);
  }

  output(...command: string[]): Promise<string> {
    return output(command, { env: this.env });
  }

  async ask<Answer>(question: string): Promise<Answer> {
    return JSON.parse(await this.output("swaymsg", "-t", question));
  }

  /** Types as `wtype` does with these flags. */
  async type(flags: string): Promise<void> {
    await this.output("wtype", "-s", "300", ...flags.split(" "), "-s", "100");
    // When wtype exits, sway 1.7 is left with no active keyboard, and SDL 2.26 crashes on a seat with no keymap.
    await this.output("swaymsg", "seat seat0 fallback true");
  }

  async move(dx: number, dy: number): Promise<void> {
    await this.#send(POINTER, MOTION, 0, 256 * dx, 256 * dy);
    await this.#send(POINTER, FRAME);
  }

  async click(): Promise<void> {
    for (const isDown of [1, 0]) {
      await this.#send(POINTER, BUTTON, 0, LEFT_BUTTON, isDown);
      await this.#send(POINTER, FRAME);
    }
  }

  async [Symbol.asyncDispose](): Promise<void> {
    for (const program of this.#programs.reverse()) await program[Symbol.asyncDispose]();
    this.#pointer.close();
    await this.server[Symbol.asyncDispose]();
    this.scratch[Symbol.dispose]();
  }

  /** Speaks just enough of the wire protocol to make a `zwlr_virtual_pointer_v1`. */
  async #plugPointerIn(): Promise<void> {
    this.#pointer = await Deno.connect({
      transport: "unix",
      path: `${this.scratch.path}/wayland-1`,
    });
    await this.#send(DISPLAY, GET_REGISTRY, REGISTRY);
    const heard = new Uint8Array(1 << 16);
    const name = "zwlr_virtual_pointer_manager_v1";
    let at = -1;
    for (let length = 0; at < 0;) {
      length += await this.#pointer.read(heard.subarray(length)) ?? 0;
      at = new TextDecoder("latin1").decode(heard).indexOf(name);
    }
    // The bind request repeats the global's number and its name, exactly as they were received.
    const global = new Int32Array(heard.slice(at - 8, at + name.length + 1).buffer);
    await this.#send(REGISTRY, BIND, ...global, 1, MANAGER);
    await this.#send(MANAGER, CREATE_POINTER, 0, POINTER);
  }

  async #send(object: number, opcode: number, ...values: number[]): Promise<void> {
    const words = Int32Array.of(object, 8 + 4 * values.length << 16 | opcode, ...values);
    await this.#pointer.write(new Uint8Array(words.buffer));
  }
}

// The ids of our objects, and the opcodes of their requests.
const DISPLAY = 1, REGISTRY = 2, MANAGER = 3, POINTER = 4;
const GET_REGISTRY = 1, BIND = 0, CREATE_POINTER = 0, MOTION = 0, BUTTON = 2, FRAME = 4;
