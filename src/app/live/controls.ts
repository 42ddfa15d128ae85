import { warn } from "../../errors.ts";
import { KEYS } from "../../options/keys.ts";
import { reproducingFlags, shellWord } from "../../options/reproduce.ts";
import { MODE_NAMES } from "../../options/table.ts";
import { addChore } from "../chores.ts";
import type { Run } from "../run.ts";
import type { Show } from "../show.ts";
import { Stopwatch } from "../stopwatch.ts";
import type { Pane } from "./pane.ts";
import { saveSnapshot } from "./snapshot.ts";

const NOTICE_MICROSECONDS = 2_500_000;
const NO_LINES: readonly string[] = [];

/** What the keys of every window share. */
export interface Transport {
  isPaused: boolean;
  quit(): void;
}

/** The keys of one window. */
export class Controls {
  readonly #run: Run;
  readonly #transport: Transport;
  readonly #pane: Pane;
  readonly #show: Show;
  /** The seed that the help shows, or null while it is hidden. */
  #helpSeed: number | null = null;
  /** Runs while a notice is up. */
  #notice: Stopwatch | null = null;

  constructor(run: Run, transport: Transport, pane: Pane, show: Show) {
    this.#run = run;
    this.#transport = transport;
    this.#pane = pane;
    this.#show = show;
  }

  press(key: string): void {
    const show = this.#show, { stage } = show.scene;
    if (this.#run.options.kiosk && key !== "ctrl+q") return;
    switch (key) {
      case "q":
      case "escape":
      case "ctrl+c":
      case "ctrl+q":
        return this.#transport.quit();
      case " ":
        this.#transport.isPaused = !this.#transport.isPaused;
        return;
      case "r":
        return show.restart();
      case "g":
        show.scene.toggleGlow();
        return show.invalidate();
      case "f":
      case "f11":
        return this.#pane.toggleFullscreen();
      case "s":
        return addChore(this.#save());
      case "c":
        console.log(this.#commandLine());
        return this.#notify("Command line printed");
      case "h":
      case "?":
        this.#helpSeed = this.#helpSeed === null ? stage.seed : null;
        return this.#showHelp();
    }
    const mode = MODE_NAMES[Number(key) - 1];
    if (mode) show.restart({ ...stage.options, mode }, stage.seed);
  }

  /** Takes down an old notice, and keeps the help's seed current. */
  update(): void {
    const { seed } = this.#show.scene.stage;
    const isOutdated = this.#helpSeed !== null && this.#helpSeed !== seed;
    if (isOutdated) this.#helpSeed = seed;
    if (isOutdated || (this.#notice?.read() ?? 0) > NOTICE_MICROSECONDS) this.#showHelp();
  }

  #showHelp(): void {
    const lines = KEYS.map(([key, action]) => key.padEnd(8) + action);
    const seed = this.#helpSeed;
    this.#show.header.show(seed === null ? NO_LINES : [...lines, "", `Seed    ${seed}`]);
    this.#notice = null;
  }

  #notify(text: string): void {
    this.#show.header.show([text]);
    this.#notice = new Stopwatch();
  }

  async #save(): Promise<void> {
    try {
      const path = await saveSnapshot(this.#show.scene);
      warn(`saved ${path}`);
      this.#notify(`Saved ${path}`);
    } catch (error) {
      warn((error as Error).message);
      this.#notify("The screenshot could not be saved");
    }
  }

  #commandLine(): string {
    const { stage: { options, seed }, origin } = this.#show.scene;
    const { pixelRatio } = this.#pane;
    const [width, height] = [origin.width, origin.height].map((n) => Math.round(n / pixelRatio));
    const geometry = { size: { width, height }, position: null };
    const scene = { ...options, seed, geometry, scale: origin.scale };
    const script = Deno.build.standalone ? null : Deno.mainModule.match(/^file:.*\/cli\.ts$/)?.[0];
    const program = script ? `deno run -A ${shellWord(script)}` : "attraction";
    return `${program} ${reproducingFlags(scene, this.#run.settings)}`;
  }
}
