import { Configuration } from "./configure.ts";
import { InputError, once } from "./errors.ts";
import { parseCommandLine } from "./options/argv.ts";
import { configJson } from "./options/reproduce.ts";
import { buildSlideshow } from "./options/slideshow.ts";
import { hasWords, isHosted, isUnattended, logoPathOf } from "./options/traits.ts";
import { DiskLogos } from "./platform/logos/disk_logos.ts";
import { print, warn } from "./platform/process/messages.ts";
import { isPackaged } from "./platform/process/own_command.ts";
import { Stats } from "./platform/process/stats.ts";
import { Watcher } from "./platform/files/watcher.ts";
import { AssetCache } from "./player/asset_cache.ts";
import type { PlayerSetup } from "./player/setup.ts";
import { PICKED_SEEDS } from "./player/playlist.ts";
import { preload } from "./player/preload.ts";
import { VERSION } from "./version.ts";

/** Runs the program, and returns its exit code. */
export async function main(args: readonly string[]): Promise<number> {
  try {
    const isScr = Deno.build.os === "windows" && Deno.env.has("ATTRACTION_SCR");
    const flags = isScr ? await (await import("./desktop/win32/scr.ts")).answerWindows(args) : args;
    if (flags) await dispatch(flags);
    return Deno.exitCode;
  } catch (error) {
    warn(describe(error));
    return error instanceof InputError ? 2 : 1;
  }
}

/** Each branch imports its own modules, which keeps a plain run quick to start. */
async function dispatch(args: readonly string[]): Promise<void> {
  const commandLine = parseCommandLine(args);
  if (commandLine.flags.help) return print((await import("./options/help.ts")).helpText());
  if (commandLine.flags.version) return print(`attraction ${VERSION}`);

  // Set up signals before reading any file: the terminal may close, or xsecurelock may send its
  // reset signal, at any time.
  (await import("./platform/process/hangup.ts")).heedNohup();
  const wasReset = (await import("./platform/process/reset_signal.ts")).watchResetSignal();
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
    calendar: (await import("./platform/system/calendar.ts")).CALENDAR,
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

function describe(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  if (error instanceof Deno.errors.NotCapable) {
    // A packaged build has fixed permissions, which exclude /dev, /proc and the network.
    const [cause] = error.message.split(/, (run again|specify)/);
    return isPackaged()
      ? `an installed copy has no permission for that: give an ordinary file\n${cause}`
      : `a Deno permission is missing: give -A to \`deno run\` or \`deno install\`\n${cause}`;
  }
  return error.message.split("\n").slice(0, 2).join("\n");
}
