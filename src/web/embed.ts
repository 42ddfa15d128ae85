/**
 * Attraction on a canvas of your own. This module works in browsers.
 *
 * @module
 */
import type { LogoFile } from "../logo/formats/logo_file.ts";
import { logoFrom } from "./logo_files.ts";
import { choosesScene, type Settings, wantsLogo } from "../options/settings.ts";
import { CanvasPlayer } from "./canvas_player.ts";
import type { Attract, Flags, LogoSource } from "./embed_types.ts";
import { type Pair, readPairs, settingsOf } from "./flags.ts";

export const attract: Attract = (canvas, flags = {}) => {
  const first = read(flags), view = new CanvasPlayer(canvas, first, warn);
  let fetched: { source: unknown; file: Promise<LogoFile> } | null = null;

  /** A logo that cannot be had is no reason to show nothing. */
  async function show(settings: Settings, shown: Flags): Promise<void> {
    const { logo: source } = shown, bare = read({ ...shown, logo: null });
    const isNew = source && source !== fetched?.source;
    // A scene that can do without its logo need not wait for it.
    const goesAhead = isNew && !wantsLogo(bare.options) &&
      bare.options.preset === settings.options.preset;
    try {
      if (goesAhead) view.change(bare, null);
      if (isNew) {
        fetched = { source, file: logoFrom(source as LogoSource) };
      }
      const file = source ? await fetched!.file : null;
      if (shown === flags) await view.change(settings, file);
    } catch (error) {
      warn((error as Error).message);
      if (source && !goesAhead && shown === flags) await view.change(bare, null);
    }
  }

  show(first, flags);
  return {
    set(changes): void {
      const next = { ...flags, ...changes };
      show(read(next), flags = next);
    },
    pause: () => void (view.isStill = true),
    resume: () => void (view.isStill = false),
    dispose: () => view.dispose(),
  };
};

function read({ logo, ...flags }: Flags): Settings {
  const given = Object.entries(flags).filter(([, value]) => value !== null && value !== undefined);
  const pairs = given.map(([name, value]): Pair => value === true ? [name] : [name, String(value)]);
  const layer = { ...readPairs(pairs, warn), ...logo ? { logo: "logo" } : {} };
  // As in the program, a logo alone is solid.
  return settingsOf(
    logo && !choosesScene(layer) && !layer.text && !layer.clock
      ? { ...layer, preset: "logo" }
      : layer,
  );
}

function warn(message: string): void {
  console.warn(`attraction: ${message}`);
}
