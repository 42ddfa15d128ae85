import { MODE_NAMES } from "../options/table.ts";
import { isCrowd } from "../options/settings.ts";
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
  const { playlist, scene } = player, { options, seed } = scene.state;
  const mode = MODE_NAMES[Number(key) - 1];
  // A shape through a whole crowd would take seconds a step, and show nothing.
  if (mode && isCrowd(options)) player.notify("This scene has too many points for another mode");
  else if (mode) playlist.restart({ ...options, mode }, seed);
  if (key === "left" || key === "right") {
    playlist.move(key === "left" ? -1 : 1);
    player.notify(player.scene.state.options.preset ?? "No preset goes with these flags");
  }
  if (key === "r") playlist.restart();
  if (key === "g") {
    if (isCrowd(options) || options.mono) player.notify("Glow is for a few balls, in colour");
    else if (options.mode !== "balls") player.notify("Glow is for balls: press 1");
    else scene.toggleGlow();
  }
  if (key === " ") player.isPaused = !player.isPaused;
  if (key === "h" || key === "?") player.showsHelp = !player.showsHelp;
  return REQUESTS.get(key) ?? null;
}
