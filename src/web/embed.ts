/**
 * Attraction on a canvas of your own. This module works in browsers.
 *
 * @module
 */
import type { Source } from "../options/sections.ts";
import { buildSlideshow } from "../options/slideshow.ts";
import { CanvasPlayer } from "./canvas_player.ts";
import type { Attract, Flags, LogoSource } from "./embed_types.ts";
import { type Pair, readPairs, sourcesOf } from "./flags.ts";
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
        await view.change(read(shown, upload.sheet.options.logo ?? null), upload);
        working = upload;
      };
    let goesAhead = false;
    try {
      if (source && source !== fetched?.source) {
        fetched = {
          source,
          upload: readSource(source as LogoSource).then((files) => new Upload(files, warn)),
        };
        const [bare, whole] = [null, "logo"].map((logo) =>
          buildSlideshow(read(shown, logo)).slides[0].scenes[0]
        );
        // A scene that is the same without its logo need not wait for that logo.
        goesAhead = !bare.usesOwnMark && bare.options.preset === whole.options.preset;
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
      buildSlideshow(read({ ...flags, ...changes }, null));
      show(flags = { ...flags, ...changes });
    },
    pause: () => void (view.isStill = true),
    resume: () => void (view.isStill = false),
    dispose: () => view.dispose(),
  };
};

function read({ logo: _, ...flags }: Flags, logo: string | null): Source[] {
  const given = Object.entries(flags).filter(([, value]) => value !== null && value !== undefined);
  const pairs = given.map(([name, value]): Pair => value === true ? [name] : [name, String(value)]);
  return sourcesOf({ ...readPairs(pairs, warn), ...logo && { logo } });
}

function warn(message: string): void {
  console.warn(`attraction: ${message}`);
}
