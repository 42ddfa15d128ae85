import { MODE_NAMES } from "../options/table.ts";
import { isCrowd } from "../options/traits.ts";
import type { Player } from "./player.ts";

/** What a key asks for that only a shell can do. */
export type Request = "quit" | "fullscreen" | "save" | "print";

const REQUESTS = new Map<string, Request>([
  ["q", "quit"],
  ["escape", "quit"],
  ["ctrl+c", "quit"],
  ["ctrl+q", "quit"],
  ["f", "fullscreen"],
  ["f11", "fullscreen"],
  ["s", "save"],
  ["c", "print"],
]);

/** Does what a key such as `q`, `?`, `escape` or `ctrl+q` does, and returns what is left to do. */
export function pressKey(player: Player, key: string): Request | null {
  if (player.options.kiosk && key !== "ctrl+q") return null;
  const { playlist, status } = player, { entry } = playlist.turn, { options } = entry;
  const mode = MODE_NAMES[Number(key) - 1];
  // A shape through a whole crowd would take seconds a step, and show nothing.
  if (mode && isCrowd(options)) status.notify("This scene has too many points for another mode");
  else if (mode) playlist.amend({ mode });
  if (key === "left" || key === "right") {
    playlist.move(key === "left" ? -1 : 1);
    status.notify(playlist.turn.entry.name ?? "No preset goes with these flags");
  }
  if (key === "r") playlist.reseed();
  if (key === "g") {
    if (isCrowd(options) || options.mono) status.notify("Glow is for a few balls, in colour");
    else if (options.mode !== "balls") status.notify("Glow is for balls: press 1");
    else playlist.amend({ glow: !options.glow });
  }
  if (playlist.turn.entry !== entry || key === "r") player.show();
  if (key === " ") player.isPaused = !player.isPaused;
  if (key === "h" || key === "?") status.showsHelp = !status.showsHelp;
  return REQUESTS.get(key) ?? null;
}
