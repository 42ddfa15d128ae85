import { KEYS } from "../options/key_list.ts";
import type { Turn } from "./playlist.ts";

/** In milliseconds. */
const NOTICE_TIME = 2500;

/** What a player has to say at the top of its picture. */
export class Status {
  showsHelp = false;
  /** Those that the help lists. */
  keys = KEYS;
  #notice = "";
  #noticeTime = 0;

  /** Shows a line of text for a moment. */
  notify(text: string): void {
    this.#notice = text;
    this.#noticeTime = NOTICE_TIME;
  }

  tick(milliseconds: number): void {
    this.#noticeTime -= milliseconds;
  }

  linesFor({ entry: { name: preset }, seed }: Turn, isPaused: boolean): string[] {
    const lines = [...this.#noticeTime > 0 ? [this.#notice] : [], ...isPaused ? ["Paused"] : []];
    if (!this.showsHelp) return lines;
    const scene = [["Preset", preset ?? "none: press Right"], ["Seed", `${seed}`]];
    return [
      ...[...this.keys, ["", ""], ...scene].map(([key, action]) => key.padEnd(8) + action),
      ...lines.filter((line) => line !== preset),
    ];
  }
}
