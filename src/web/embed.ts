/**
 * Attraction on a canvas of your own. This module works in browsers.
 *
 * @module
 */
import type { Settings } from "../options/settings.ts";
import { CanvasPlayer } from "./canvas_player.ts";
import type { Attract, Flags } from "./embed_types.ts";
import { type Pair, readPairs, settingsOf } from "./flags.ts";

export const attract: Attract = (canvas, flags = {}) => {
  const view = new CanvasPlayer(canvas, read(flags), warn);
  return {
    set(changes): void {
      view.change(read({ ...flags, ...changes }));
      flags = { ...flags, ...changes };
    },
    pause: () => void (view.isStill = true),
    resume: () => void (view.isStill = false),
    dispose: () => view.dispose(),
  };
};

function read(flags: Flags): Settings {
  const given = Object.entries(flags).filter(([, value]) => value !== null && value !== undefined);
  return settingsOf(
    readPairs(
      given.map(([name, value]): Pair => value === true ? [name] : [name, String(value)]),
      warn,
    ),
  );
}

function warn(message: string): void {
  console.warn(`attraction: ${message}`);
}
