// What a set of options amounts to.
import { GROUPS, type Options } from "./table.ts";

const MAX_BALLS = 10_000;

/** Whether the picture goes on another program's window. */
export function isHosted(options: Options): boolean {
  return options.root || options["window-id"] !== null;
}

/** Whether the picture is left to run with nobody at the keys. */
export function isUnattended(options: Options): boolean {
  return options.kiosk || options.saver || options.wallpaper || isHosted(options);
}

/** Whether there are too many points to tell apart, or to draw a shape through. */
export function isCrowd({ points }: Options): boolean {
  return points > MAX_BALLS;
}

/** The file of the logo, whichever flag names it. */
export function logoPathOf({ logo, model, image }: Partial<Options>): string | null {
  return logo ?? model ?? image ?? null;
}

/** Whoever knows a logo's path to be a folder's has ended it in a slash. */
export function isFolder(path: string | null): boolean {
  return path?.endsWith("/") ?? false;
}

/** Whether it shows a clock or a countdown. */
export function hasReadout({ clock, countdown }: Partial<Options>): boolean {
  return Boolean(clock || countdown);
}

/** Whether its dust gathers into a logo, words or the time. */
export function gathers(options: Options): boolean {
  return options.dust > 0 && (options["dust-source"] === "logo" || hasReadout(options));
}

export function wantsLogo(options: Options): boolean {
  return logoPathOf(options) !== null || options.text !== null || options.preset === "logo" ||
    gathers(options);
}

/** The milliseconds that a step stands for, also where there is no real time to run flat out in. */
export function stepTimeOf({ delay, speed }: Options): number {
  return (delay || GROUPS.Motion.delay.default) / 1000 / speed;
}
