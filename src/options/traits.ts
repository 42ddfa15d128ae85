// Questions about a set of options.
import { presetOf } from "./presets.ts";
import type { Row } from "./row.ts";
import {
  type ContentOptions,
  DEFAULTS,
  type Options,
  optionsWhere,
  type RunOptions,
  type SceneOptions,
} from "./table.ts";

const MAX_BALLS = 10_000;

/** The options of some records, with the default for each option that is not given. */
export function recordOf(records: ["run", "slide"], given: Partial<Options>): RunOptions;
export function recordOf(records: ["scene"], given: Partial<Options>): Omit<SceneOptions, "preset">;
export function recordOf(records: ["content"], given: Partial<Options>): ContentOptions;
export function recordOf(records: Row<unknown>["record"][], given: Partial<Options>): object {
  const names = optionsWhere(({ record }) => records.includes(record));
  return Object.fromEntries(names.map((name) => [name, given[name] ?? DEFAULTS[name]]));
}

/** Whether the picture goes on another program's window. */
export function isHosted(run: RunOptions): boolean {
  return run.root || run["window-id"] !== null;
}

/** Whether the picture is left to run with nobody at the keys. */
export function isUnattended(run: RunOptions): boolean {
  return run.kiosk || run.saver || run.wallpaper || isHosted(run);
}

/** Whether there are too many points to tell apart, or to draw a shape through. */
export function isCrowd({ points }: SceneOptions): boolean {
  return points > MAX_BALLS;
}

/** Whether a scene draws light: dust, a halo, a crowd or a trail of light. */
export function hasLight(options: SceneOptions): boolean {
  const { mode, dust, bloom, trail, preset } = options;
  if (dust > 0 || bloom > 0) return true;
  // With no mode, a preset may still have a drawing of its own.
  if (mode === "none") return presetOf({ preset })?.look !== undefined;
  return mode === "balls" ? isCrowd(options) : trail === "light";
}

/** The path of the logo, whichever flag names it. */
export function logoPathOf({ logo, model, image }: Partial<ContentOptions>): string | null {
  return logo ?? model ?? image ?? null;
}

/** The shell ends a folder's path in a slash, since the core cannot look at the disk. */
export function isFolder(path: string | null): boolean {
  return path?.endsWith("/") ?? false;
}

/** Whether there are words, a list, a QR code, a clock or a countdown. A caption does not count. */
export function hasContentBesideLogo(content: Partial<ContentOptions>): boolean {
  return Boolean(content.text || content.line || content.qr || content.clock || content.countdown);
}

/** Whether any of the content needs a font. */
export function hasWords({ text, line, clock, countdown, caption }: ContentOptions): boolean {
  return Boolean(text || line || clock || countdown || caption);
}

/** The milliseconds that a step stands for. A file that is made with no delay uses the default. */
export function stepTimeOf({ delay, speed }: SceneOptions): number {
  return (delay || DEFAULTS.delay) / 1000 / speed;
}

/** Whether a `font-family` is the path of a font's file, as opposed to the name of an installed font. */
export function isFontFile(font: string | null): boolean {
  return font !== null && /\.(ttf|otf|woff2)$/i.test(font);
}
