import { activityOf } from "../../scripts/support/activity.ts";
import { compile, ROOT, Scratch, sleep, testWith, until, words, Xvfb } from "./harness.ts";
import { Picture } from "./picture.ts";

/** One white ball that stays where it is. */
export const STILL_BALL = "--points 1 --size 40 --radius 1 --vx 0 --vy 0 --mono --seed 1";

/** The system's SDL2, an old one, and sdl2-compat on SDL3. `scripts/test` installs the last two. */
export const SDLS = ["", "2.0.22", "2.32.56"].map((version) => {
  const folder = version && `${ROOT}.tools/sdl-${version}/lib`;
  const needs = folder && "micromamba", env = version ? { DENO_SDL2_PATH: folder } : {};
  return { suffix: version && `, on SDL ${version}`, version, needs: `${needs} ${folder}`, env };
});

/** A test on an X server of its own. Whatever it starts through `desktop` is ended afterwards. */
export function desktopTest(
  name,
  body,
  { needs = "", screen, managed = false, sdl = SDLS[0] } = {},
) {
  const programs = `Xvfb xdotool xwd ${needs} ${sdl.needs} ${managed ? "openbox" : ""}`;
  testWith(programs, name + sdl.suffix, async () => {
    await using x = await Xvfb.start(screen);
    if (managed) await x.startWindowManager();
    await using desktop = new Desktop(x, sdl.env);
    await body(desktop);
  });
}

/** The same, once on each SDL. */
export function everySdlTest(name, body, setting = {}) {
  for (const sdl of SDLS) desktopTest(name, body, { ...setting, sdl });
}

const compiled = new Map();

/** Compiles a C helper once for all the tests of a file. */
function compileOnce(name, ...flags) {
  if (!compiled.has(name)) {
    const scratch = new Scratch();
    addEventListener("unload", () => scratch[Symbol.dispose]());
    compiled.set(name, compile(scratch, name, ...flags));
  }
  return compiled.get(name);
}

export class Desktop {
  scratch = new Scratch();
  #processes = [];
  /** The runs of Attraction among those processes. */
  #programs = [];

  constructor(x, env = {}) {
    this.env = env;
    this.x = x;
  }

  adopt(process) {
    this.#processes.push(process);
    return process;
  }

  launch(flags, env = {}) {
    const program = this.adopt(this.x.launch(flags, { ...this.env, ...env }, this.scratch.path));
    this.#programs.push(program);
    return program;
  }

  /** Starts the program, and waits until its window has the keyboard and a picture. */
  async open(flags, env = {}) {
    const program = this.launch(flags, env);
    // On some screens SDL 2.0.22 recreates the window for its first picture.
    return await until("a window with a picture", async () => {
      const [window] = await this.x.windowsOf(program);
      const { pixels } = await this.grab(window);
      if (pixels.every((color) => color === pixels[0])) return null;
      await this.do(`windowfocus --sync ${window}`);
      return { program, window };
    });
  }

  do(command) {
    return this.x.output("xdotool", ...words(command));
  }

  grab(window) {
    return Picture.grab(this.x, window);
  }

  /** Waits for a picture that passes a test, and returns it. */
  see(what, test, window) {
    return until(what, async () => {
      const picture = await this.grab(window);
      if (picture.width > 0 && test(picture)) return picture;
      await this.#throwIfFailed(what);
      return null;
    });
  }

  /** Ends a wait early if no program is running, and the last program ended with an error. */
  async #throwIfFailed(what) {
    if (this.#programs.length === 0 || this.#programs.some(({ isRunning }) => isRunning)) return;
    const { code, stderr } = await this.#programs.at(-1).outcome;
    // A higher code comes from a signal, which the test itself may have sent.
    if (code === 1 || code === 2) throw new Error(`waiting for ${what}: exit ${code}: ${stderr}`);
  }

  /** Waits for a picture that has stopped changing. */
  settled(window) {
    return until("a still picture", async () => {
      const before = await this.grab(window);
      await sleep(400);
      return before.differences(await this.grab(window)) === 0 ? before : null;
    });
  }

  /** Waits until nothing at all wakes the X server for over a second. */
  silenceOf() {
    return until("silence", async () => {
      const before = activityOf(this.x.server.pid).wakeUps;
      await sleep(1200);
      return activityOf(this.x.server.pid).wakeUps === before;
    });
  }

  /** Waits until the X server has had some frames' worth of requests. */
  framesFrom() {
    const before = activityOf(this.x.server.pid).wakeUps;
    return until("frames", () => activityOf(this.x.server.pid).wakeUps > before + 50);
  }

  /** Another program's window, at the top left of the screen. */
  async hostWindow(width, height, ...kind) {
    const program = await compileOnce("host_window", "-lX11");
    const host = this.adopt(this.x.spawn([program, `${width}`, `${height}`, ...kind]));
    return { host, id: await until("the host", () => host.printed.stdout.trim()) };
  }

  /** The real SDL, with a log of what is asked of it and a way to send it events. */
  async spy() {
    const flags = ["-shared", "-fPIC", "-Wl,--no-as-needed", "-lSDL2"];
    const log = this.scratch.write("spy.log", ""), input = this.scratch.write("spy.in", "");
    const library = await compileOnce("sdl_spy", ...flags);
    return {
      env: { DENO_SDL2_PATH: library, SPY_LOG: log, SPY_INPUT: input },
      entriesWith: (key) =>
        Deno.readTextFileSync(log).split("\n").slice(0, -1).map((line) => JSON.parse(line))
          .filter((entry) => key in entry),
      send: (line) => Deno.writeTextFileSync(input, `${line}\n`, { append: true }),
    };
  }

  async [Symbol.asyncDispose]() {
    for (const process of this.#processes.reverse()) await process[Symbol.asyncDispose]();
    this.scratch[Symbol.dispose]();
  }
}
