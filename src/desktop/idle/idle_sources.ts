// The ways in which desktops tell that nobody is there. Times are in milliseconds.
import { askBus } from "../../platform/system/dbus.ts";
import { Compositor } from "../../platform/wayland/compositor.ts";
import { idleTimeOn, isSaverSuspended } from "../../platform/x11/idleness.ts";
import type { XServer } from "../../platform/x11/server.ts";

/** How often a compositor's news is read. */
const WAYLAND_PERIOD = 1000;
/** The session manager's bit for what keeps the screen awake. */
const GNOME_INHIBITS_IDLE = 8;

export interface IdleSource {
  /** The soonest that the user can have been idle for long enough. 0 or less means now. */
  timeToGo(): Promise<number>;
  /** Whether something, such as a video, has asked to keep the screen. */
  isInhibited(): Promise<boolean>;
}

/** Under Wayland, X sees only its own programs' input, so it is not asked. */
export async function findIdleSource(limit: number, server: XServer | null): Promise<IdleSource> {
  const compositor = Deno.env.get("WAYLAND_DISPLAY") ? Compositor.connect() : null;
  const source = compositor
    ? onWayland(compositor, limit) ?? await onMutter(limit)
    : server && onX11(server, limit);
  if (source) return source;
  throw new Error(
    Deno.build.os === "linux"
      ? "--idle needs X11's screen saver extension, Wayland's ext-idle-notify or Mutter's idle monitor, and none is here: have your desktop's own idle program run --saver"
      : "--idle is for Linux: here the system starts a screensaver itself",
  );
}

function onX11(server: XServer, limit: number): IdleSource | null {
  return idleTimeOn(server) === null ? null : {
    timeToGo: () => Promise.resolve(limit - idleTimeOn(server)!),
    isInhibited: async () => isSaverSuspended(server) || await isInhibitedOnBus(),
  };
}

/** The compositor itself heeds the windows that inhibit. */
function onWayland(compositor: Compositor, limit: number): IdleSource | null {
  if (["ext_idle_notifier_v1", "wl_seat"].some((name) => compositor.idsOf(name).length === 0)) {
    return null;
  }
  const { on } = compositor.bind("ext_idle_notifier_v1")
    .make(
      "ext_idle_notification_v1",
      "get_idle_notification",
      null,
      Math.ceil(limit),
      compositor.bind("wl_seat"),
    );
  let isIdle = false;
  on.idled = () => isIdle = true;
  on.resumed = () => isIdle = false;
  return {
    timeToGo: () =>
      compositor.dispatch()
        ? Promise.resolve(isIdle ? 0 : WAYLAND_PERIOD)
        : Promise.reject(new Error("the display has gone")),
    isInhibited: isInhibitedOnBus,
  };
}

async function onMutter(limit: number): Promise<IdleSource | null> {
  const service = "org.gnome.Mutter.IdleMonitor";
  const ask = (): Promise<string | null> =>
    askBus(service, "/org/gnome/Mutter/IdleMonitor/Core", `${service}.GetIdletime`);
  return await ask() === null
    ? null
    : { timeToGo: async () => limit - Number(await ask()), isInhibited: isInhibitedOnBus };
}

/** GNOME, and those that come from it, keep one list. KDE and Xfce keep another. */
async function isInhibitedOnBus(): Promise<boolean> {
  const gnome = "org.gnome.SessionManager", power = "org.freedesktop.PowerManagement";
  const answer =
    await askBus(gnome, "/org/gnome/SessionManager", `${gnome}.IsInhibited`, GNOME_INHIBITS_IDLE) ??
      await askBus(
        power,
        "/org/freedesktop/PowerManagement/Inhibit",
        `${power}.Inhibit.HasInhibit`,
      );
  return answer === "true";
}
