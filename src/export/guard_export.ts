import { decodeLogo } from "../logo/read_logo.ts";
import type { Decoders } from "../logo/formats/decoders.ts";
import { type LogoFile, unpacked } from "../logo/formats/logo_file.ts";
import { formatOf } from "../logo/formats/sniff.ts";
import type { LogoOptions } from "../logo/logo.ts";
import type { Source } from "../options/sections.ts";
import { buildSlideshow } from "../options/slideshow.ts";
import { DEFAULTS } from "../options/table.ts";
import { isFolder, logoPathOf } from "../options/traits.ts";
import { LIBRARY_DECODERS } from "../platform/codecs/decoders.ts";
import { folderOf, regularFileAt } from "../platform/files/files.ts";
import { guardOutput, type OutputFormat } from "../platform/files/output_guard.ts";
import { openLogoFile } from "../platform/logos/logo_file.ts";
import type { AssetCache } from "../player/asset_cache.ts";

const RECORDING_FORMATS: Record<string, OutputFormat> = {
  gif: "a GIF",
  mp4: "an MP4 video",
  webm: "a WebM video",
};
/** The logo formats that can name other files, such as materials and textures. */
const LINKING_FORMATS = ["SVG", "OBJ", "glTF"];
const BLANK = { picture: { width: 1, height: 1, pixels: new Int32Array(1) }, width: 1, height: 1 };
/** Drawing an SVG is slow, and its links have all been followed by then. */
const DECODERS: Decoders = {
  ...LIBRARY_DECODERS,
  SVG: () => Promise.resolve(() => Promise.resolve(BLANK)),
};

/**
 * Refuses a screenshot or recording that would replace an input, or a file of another format.
 *
 * @param configPaths The configuration files, and the files that they include.
 */
export async function guardExport(
  sources: readonly Source[],
  configPaths: readonly string[],
  assets: AssetCache,
): Promise<void> {
  const { screenshot, record } = buildSlideshow(sources).run;
  const output = screenshot ?? record;
  const extension = record?.toLowerCase().split(".").at(-1) ?? "";
  const format = screenshot ? "a PNG" : RECORDING_FORMATS[extension];
  if (!output || !format || !regularFileAt(output)) return;

  const logos = logosOf(sources, assets);
  guardOutput(output, format, [...configPaths, ...logos.keys()]);
  for (const [path, options] of logos) {
    if (mayLinkTo(path, output)) guardOutput(output, format, await linkedFiles(path, options));
  }
}

/** Every logo's file, in sections that are not played too, with the options that it is read with. */
function logosOf(sources: readonly Source[], assets: AssetCache): Map<string, LogoOptions> {
  const logos = new Map<string, LogoOptions>();
  const written = sources.flatMap((source) => [source, ...source.sections ?? []]);
  const played = buildSlideshow(sources).slides.map(({ content }) => content);
  for (const layer of [...written.map(({ options }) => options), ...played]) {
    const options = { ...DEFAULTS, ...layer };
    const named = logoPathOf(options);
    if (named === null) continue;
    try {
      for (const path of isFolder(named) ? assets.list(named) : [named]) logos.set(path, options);
    } catch {
      // The run reports a folder that cannot be listed.
    }
  }
  return logos;
}

/** A logo may only name files in its own folder or below, so most outputs need no closer look. */
function mayLinkTo(logo: string, output: string): boolean {
  // A pipe can be read only once, and the run needs its content.
  if (!regularFileAt(logo)) return false;
  const hasOtherNames = (regularFileAt(output)?.nlink ?? 1) > 1;
  const folder = Deno.realPathSync(folderOf(logo) || ".");
  return hasOtherNames || Deno.realPathSync(output).startsWith(folder);
}

/** Reads a logo to learn which other files it opens. */
async function linkedFiles(path: string, options: LogoOptions): Promise<string[]> {
  const opened: string[] = [];
  const tracked = (file: LogoFile): LogoFile => ({
    ...file,
    neighbour(name) {
      const found = file.neighbour(name);
      if (found) opened.push(found.name);
      return found && tracked(found);
    },
  });
  try {
    const file = await unpacked(tracked(openLogoFile(path)));
    if (LINKING_FORMATS.includes(formatOf(file))) {
      await decodeLogo(file, options, { decoders: DECODERS, warn: () => {} });
    }
  } catch {
    // The run reports a damaged logo.
  }
  return opened;
}
