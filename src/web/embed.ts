/**
 * Attraction on a canvas of your own. This module works in browsers.
 *
 * @module
 */
import { choosesScene, type Settings } from "../options/settings.ts";
import { hasReadout, wantsLogo } from "../options/traits.ts";
import { CanvasPlayer } from "./canvas_player.ts";
import type { Attract, Flags, LogoSource } from "./embed_types.ts";
import { type Pair, readPairs, settingsOf } from "./flags.ts";
import { readSource } from "./read_files.ts";
import { Upload } from "./upload.ts";

export const attract: Attract = (canvas, flags = {}) => {
  const nothing = new Upload(new Map(), warn),
    view = new CanvasPlayer(canvas, read(flags, null), warn);
  /** The logo that is on show, and the last that was asked for. */
  let working = nothing, fetched: { source: unknown; upload: Promise<Upload> } | null = null;

  /** A logo that cannot be had is no reason to show nothing, or to lose the one before it. */
  async function show(shown: Flags): Promise<void> {
    const { logo: source } = shown,
      change = async (upload: Upload): Promise<void> => {
        if (shown !== flags) return;
        await view.change(read(shown, upload.sheet.logo ?? null), upload);
        working = upload;
      };
    let goesAhead = false;
    try {
      if (source && source !== fetched?.source) {
        fetched = {
          source,
          upload: readSource(source as LogoSource).then((files) => new Upload(files, warn)),
        };
        const [bare, whole] = [null, "logo"].map((logo) => read(shown, logo).options);
        // A scene that can do without its logo need not wait for it.
        goesAhead = !wantsLogo(bare) && bare.preset === whole.preset;
        if (goesAhead) change(working);
      }
      await change(source ? await fetched!.upload : nothing);
    } catch (error) {
      warn((error as Error).message);
      if (source && !goesAhead) await change(working);
    }
  }

  show(flags);
  return {
    set(changes): void {
      read({ ...flags, ...changes }, null);
      show(flags = { ...flags, ...changes });
    },
    pause: () => void (view.isStill = true),
    resume: () => void (view.isStill = false),
    dispose: () => view.dispose(),
  };
};

function read({ logo: _, ...flags }: Flags, logo: string | null): Settings {
  const given = Object.entries(flags).filter(([, value]) => value !== null && value !== undefined);
  const pairs = given.map(([name, value]): Pair => value === true ? [name] : [name, String(value)]);
  const layer = { ...readPairs(pairs, warn), ...logo && { logo } };
  // As in the program, a logo alone is solid.
  return settingsOf(
    logo && !choosesScene(layer) && !layer.text && !hasReadout(layer)
      ? { ...layer, preset: "logo" }
      : layer,
  );
}

function warn(message: string): void {
  console.warn(`attraction: ${message}`);
}
