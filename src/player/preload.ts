import { InputError } from "../errors.ts";
import type { Source } from "../options/sections.ts";
import { buildSlideshow } from "../options/slideshow.ts";
import { isFolder, isFontFile, logoPathOf } from "../options/traits.ts";
import type { AssetCache } from "./asset_cache.ts";

/**
 * Reads what the first slide needs, and checks that the other slides' logos are there.
 *
 * @param goesOn Whether a logo or a font's file that cannot be read only gets a warning, or is refused.
 *   A damaged logo in a folder is always passed over.
 */
export async function preload(
  sources: readonly Source[],
  assets: AssetCache,
  goesOn: boolean,
): Promise<void> {
  const { slides } = buildSlideshow(sources);
  const fonts = new Set(slides.map(({ content }) => content["font-family"]).filter(isFontFile));
  for (const font of goesOn ? [] : fonts) await assets.source.openFont(font, "bold");
  for (const [i, slide] of slides.entries()) {
    const path = logoPathOf(slide.content);
    const need = { slide, scene: slide.scenes[0] };
    if (path === null) continue;
    try {
      if (isFolder(path)) assets.list(path);
      else if (i === 0 || !assets.source.has(path)) await assets.load(need);
    } catch (error) {
      if (!goesOn || !(error instanceof InputError)) throw error;
      assets.skip(path, error);
    }
  }

  while (true) {
    const [slide] = buildSlideshow(sources, assets).slides;
    const need = { slide, scene: slide.scenes[0] };
    if (assets.find(need)) break;
    await assets.load(need).catch((error) => {
      if (!slide.isFromFolder || logoPathOf(slide.content) === null) throw error;
      assets.skip(logoPathOf(slide.content)!, error);
    });
  }
  const first = logoPathOf(slides[0].content);
  if (!goesOn && isFolder(first) && assets.filesAt(first!).length === 0) {
    throw new InputError(`${first} has no logo that can be read`);
  }
}
