import { InputError } from "../errors.ts";
import type { Layer } from "../options/argv.ts";
import { MODE_NAMES } from "../options/table.ts";
import { isCrowd } from "../options/traits.ts";
import type { Player } from "./player.ts";
import { nameOf } from "./status.ts";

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

/** Does what a key such as `q`, `?`, `escape` or `ctrl+q` does, and returns what is left for the shell. */
export function pressKey(player: Player, key: string): Request | null {
  if (player.run.kiosk && key !== "ctrl+q") return null;
  const { status } = player;
  const { options } = player.showing.scene;
  const mode = MODE_NAMES[Number(key) - 1];
  // A shape through a whole crowd would take seconds a step, and show nothing.
  if (mode && isCrowd(options)) status.notify("This scene has too many points for another mode");
  else if (mode) change(player, { mode });
  if (key === "left" || key === "right") step(player, key === "left" ? -1 : 1);
  if (key === "r") player.reseed();
  if (key === "g") {
    if (isCrowd(options) || options.mono) status.notify("Glow is for a few balls, in colour");
    else if (options.mode !== "balls") status.notify("Glow is for balls: press 1");
    else change(player, { glow: !options.glow });
  }
  if (key === " ") player.pause(!player.isPaused);
  if (key === "h" || key === "?") status.toggleHelp();
  return REQUESTS.get(key) ?? null;
}

/** The default scene is named too, because an option such as `mode` would otherwise replace that scene. */
function change(player: Player, options: Layer): void {
  const { slide, scene: { options: { preset } } } = player.showing;
  const scene = slide.scenes.length > 1 ? { cycle: slide.seconds } : preset && { preset };
  try {
    player.amend({ ...slide.name === null && scene, ...options });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    player.setup.warn(error.message);
    player.status.notify("That would be past a limit");
  }
}

/** A cycle goes on to its next slide. A single scene gives way to the next preset, as that was tuned. */
function step(player: Player, by: 1 | -1): void {
  if (player.isCycle) player.skip(by);
  else choose(player, by);
  player.status.notify(nameOf(player.showing) ?? "No preset goes with these flags");
}

function choose(player: Player, by: 1 | -1): void {
  const { choices } = player.slideshow;
  const at = choices.indexOf(nameOf(player.showing) ?? "");
  const first = at < 0 && by < 0 ? 0 : at;
  for (let tries = 1; tries <= choices.length; tries++) {
    try {
      player.amend({ preset: choices.at((first + by * tries) % choices.length) }, {
        resetsScene: true,
      });
      return player.reseed();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
}
