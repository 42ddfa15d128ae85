import { Configuration } from "./configure.ts";
import { once } from "./errors.ts";
import type { CommandLine } from "./options/argv.ts";
import { configJson } from "./options/reproduce.ts";
import { buildSlideshow } from "./options/slideshow.ts";
import { hasWords, isHosted, isUnattended, logoPathOf } from "./options/traits.ts";
import { Watcher } from "./platform/files/watcher.ts";
import { DiskLogos } from "./platform/logos/disk_logos.ts";
import { heedNohup } from "./platform/process/hangup.ts";
import { print, warn } from "./platform/process/messages.ts";
import { watchResetSignal } from "./platform/process/reset_signal.ts";
import { Stats } from "./platform/process/stats.ts";
import { CALENDAR } from "./platform/system/calendar.ts";
import { AssetCache } from "./player/asset_cache.ts";
import { PICKED_SEEDS } from "./player/playlist.ts";
import { preload } from "./player/preload.ts";
import type { PlayerSetup } from "./player/setup.ts";

/**
 * Reads the options and the first slide's files, and hands them to a shell. Each shell is imported
 * only if it is used, which keeps a plain run quick to start.
 */
export async function run(commandLine: CommandLine, args: readonly string[]): Promise<void> {
  // Set up signals before reading any file: the terminal may close, or xsecurelock may send its
  // reset signal, at any time.
  heedNohup();
  const wasReset = watchResetSignal();
  commandLine.warnings.forEach((warning) => warn(warning));
  const watcher = new Watcher();
  const configuration = new Configuration(commandLine, watcher);
  const sources = await configuration.open();
  const warnOnce = once(warn);
  const logos = new DiskLogos(watcher, warnOnce);
  const assets = new AssetCache(logos, warnOnce);
  const slideshow = buildSlideshow(sources);
  const options = slideshow.run;
  if (commandLine.hasXFont && slideshow.slides.some(({ content }) => hasWords(content))) {
    warn("-font is X's flag, and is ignored: give --font-family to choose the font of the words");
  }
  if (options["print-config"]) {
    slideshow.warnings.forEach(warnOnce);
    return print(configJson(slideshow, buildSlideshow(sources, assets).slides));
  }

  if (options.idle > 0) {
    return (await import("./desktop/idle/wait_for_idle.ts")).waitForIdle(
      options.idle,
      args,
      configuration.server,
    );
  }
  if (options.kiosk && !isHosted(options)) configuration.server?.failOnLoss();

  const seed = options.seed ?? Math.floor(Math.random() * PICKED_SEEDS);
  const setup: PlayerSetup = {
    sources,
    assets,
    seed,
    calendar: CALENDAR,
    warn: warnOnce,
  };
  const isLive = !options.screenshot && !options.record;
  if (!isLive) {
    await (await import("./export/guard_export.ts")).guardExport(
      sources,
      configuration.paths,
      assets,
    );
  }
  await preload(
    sources,
    assets,
    isLive && isUnattended(options) && logoPathOf(commandLine.flags) === null,
  );
  logos.isInBackground = isLive;
  const stats = new Stats(seed, options.stats);
  if (options.screenshot) {
    await (await import("./export/screenshot.ts")).screenshot(setup, stats, options.screenshot);
  } else if (options.record) {
    await (await import("./export/record.ts")).record(setup, stats, options.record);
  } else {
    await (await import("./desktop/main_loop.ts")).play(setup, stats, configuration, wasReset);
  }
}
