import { InputError } from "../errors.ts";
import type { Size } from "../options/geometry.ts";
import type { Options } from "../options/table.ts";
import type { WindowListener } from "../platform/sdl/events.ts";
import { warn } from "../platform/system/messages.ts";
import type { FrameCallbacks } from "../platform/wayland/frame_callbacks.ts";
import type { Presenter } from "./present/presenter.ts";

/** Somewhere to show one picture. */
export interface Surface {
  readonly presenter: Presenter;
  /** X11's idea of HiDPI, where a unit is always a pixel. */
  readonly density: number;
  readonly takesKeys: boolean;
  readonly isVisible: boolean;
  /** Null except on Wayland. */
  readonly frames: FrameCallbacks | null;
  listener?: WindowListener;
  /** Its size in the desktop's units, which on a HiDPI screen may be several pixels each. */
  measure(): Size;
  toggleFullscreen?(): void;
}

/** What has happened: nothing, some events, a change of monitors, or the end. */
export type News = "none" | "events" | "monitors" | "quit";

/** A window system. */
export interface Display {
  /** Frames a second. */
  readonly refreshRate: number;
  /** Opens the surfaces that the options ask for. `again` follows a change of monitors. */
  open(again: boolean): Promise<Surface[]>;
  /** Delivers the events that are waiting. `now` is in milliseconds. */
  poll(now: number): News;
  /** Closes whatever is open, even after a failure to open. */
  close(): void;
}

/** The monitors that `--monitor` means. */
export function chooseMonitors(
  { monitor, kiosk }: Options,
  count: number,
  again: boolean,
): number[] {
  if (monitor === "all" || count === 0) return Array.from({ length: count }, (_, i) => i);
  if (monitor < count) return [monitor];
  const problem = `there is no monitor ${monitor}`;
  if (!kiosk && !again) {
    throw new InputError(`${problem}: --monitor takes 0 to ${count - 1} here, or all`);
  }
  warn(`${problem}; using monitor 0 until there is`);
  return [0];
}
