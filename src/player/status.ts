import { KEYS } from "../options/key_list.ts";
import type { Painter } from "../paint/painter.ts";
import type { Plan } from "../scene/state.ts";
import type { Showing } from "./playlist.ts";
import { TextPanel } from "./text_panel.ts";

/** In milliseconds. */
const NOTICE_TIME = 2500;

/** What the player writes in its corners: notices and the help at the top, and the frame rate at the foot. */
export class Status {
  readonly #header = new TextPanel("top");
  readonly #footer = new TextPanel("bottom");
  #keys = KEYS;
  #showsHelp = false;
  #notice = "";
  #noticeTime = 0;
  #frameRate: readonly string[] = [];

  /** Shows a line of text for a moment. */
  notify(text: string): void {
    this.#notice = text;
    this.#noticeTime = NOTICE_TIME;
  }

  get showsHelp(): boolean {
    return this.#showsHelp;
  }

  get hasNotice(): boolean {
    return this.#noticeTime > 0;
  }

  /** Replaces the keys that the help lists. */
  listKeys(keys: typeof KEYS): void {
    this.#keys = keys;
  }

  toggleHelp(showsHelp = !this.#showsHelp): void {
    this.#showsHelp = showsHelp;
  }

  /** Sets the lines that are shown in any scene that has the option `fps`. */
  setFrameRate(lines: readonly string[]): void {
    this.#frameRate = lines;
  }

  tick(milliseconds: number): void {
    this.#noticeTime -= milliseconds;
  }

  /** Gets a frame ready. False if it would look like the last frame. */
  prepare(showing: Showing, { options }: Plan, isPaused: boolean): boolean {
    this.#header.show(this.#headerLines(showing, isPaused));
    this.#footer.show(options.fps ? this.#frameRate : []);
    return this.#header.isStale || this.#footer.isStale;
  }

  draw(painter: Painter, { options, frame: { scale } }: Plan): void {
    const taken = this.#footer.draw(painter, { options, scale });
    this.#header.draw(painter, { options, scale }, taken);
  }

  #headerLines(showing: Showing, isPaused: boolean): string[] {
    const lines = [...this.hasNotice ? [this.#notice] : [], ...isPaused ? ["Paused"] : []];
    if (!this.#showsHelp) return lines;
    const name = nameOf(showing);
    const scene = [["Preset", name ?? "none: press Right"], ["Seed", `${showing.seed}`]];
    return [
      ...[...this.#keys, ["", ""], ...scene].map(([key, action]) => key.padEnd(8) + action),
      ...lines.filter((line) => line !== name),
    ];
  }
}

/** The name of the section or the preset that is on show. */
export function nameOf({ slide, scene }: Showing): string | null {
  return slide.scenes.length > 1 ? scene.options.preset : slide.name ?? scene.options.preset;
}
