// The ways in which desktops report that the user is away. Times are in milliseconds.
import { askBus } from "../../platform/system/dbus.ts";
import { Compositor } from "../../platform/wayland/compositor.ts";
import { LAYER_SHELL } from "../../platform/wayland/protocol.ts";
import { idleTimeOn, isSaverSuspended, pointerPlaceOn } from "../../platform/x11/idleness.ts";
import type { XServer } from "../../platform/x11/server.ts";
import { JOLT } from "../saver_input.ts";

/** How often a compositor's events are read. */
const WAYLAND_PERIOD = 1000;
/** GNOME's flag for an inhibitor that keeps the session from going idle. */
const GNOME_INHIBITS_IDLE = 8;
/** KDE's flag for an inhibitor that keeps the screen as it is, and does not only prevent suspend. */
const KDE_CHANGE_SCREEN_SETTINGS = 4;

/** Says whether there has been input since the last call. */
type InputWatch = () => Promise<boolean>;

export interface IdleSource {
  /** The least time until the user can have been idle for long enough. 0 or less means now. */
  timeToGo(): Promise<number>;
  /** Whether a program, such as a video player, has asked to keep the screen. */
  isInhibited(): Promise<boolean>;
  /** Starts to watch for input that should end the saver. */
  watchInput(): InputWatch;
}

/** Under Wayland the X server is not asked, since it sees only the input of X programs. */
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
  if (idleTimeOn(server) === null) return null;
  const idleTime = (): Promise<number> => Promise.resolve(idleTimeOn(server)!);
  return {
    timeToGo: async () => limit - await idleTime(),
    isInhibited: async () => await isInhibitedOnBus() || isSaverSuspended(server),
    watchInput() {
      const wasReset = watchResets(idleTime);
      let [lastX, lastY] = pointerPlaceOn(server);
      return async () => {
        if (!await wasReset()) return false;
        // A bump of the desk resets the idle time too, but does not end a saver.
        const [x, y] = pointerPlaceOn(server);
        const distance = Math.hypot(x - lastX, y - lastY);
        [lastX, lastY] = [x, y];
        return distance === 0 || distance > JOLT;
      };
    },
  };
}

/** The compositor itself takes account of the windows that inhibit idling. */
function onWayland(compositor: Compositor, limit: number): IdleSource | null {
  const offers = (name: string): boolean => compositor.idsOf(name).length > 0;
  if (!offers("ext_idle_notifier_v1") || !offers("wl_seat")) return null;
  const notification = compositor.bind("ext_idle_notifier_v1").make(
    "ext_idle_notification_v1",
    "get_idle_notification",
    null,
    Math.ceil(limit),
    compositor.bind("wl_seat"),
  );
  let isIdle = false;
  let resumes = 0;
  notification.on.idled = () => isIdle = true;
  notification.on.resumed = () => {
    isIdle = false;
    resumes++;
  };
  return {
    timeToGo: () =>
      compositor.dispatch()
        ? Promise.resolve(isIdle ? 0 : WAYLAND_PERIOD)
        : Promise.reject(new Error("the display has gone")),
    isInhibited: isInhibitedOnBus,
    watchInput() {
      // A saver on the layer shell gets all input, and only the saver can tell a jolt from a move.
      if (offers(LAYER_SHELL)) return () => Promise.resolve(false);
      const before = resumes;
      return () => Promise.resolve(compositor.dispatch() && resumes > before);
    },
  };
}

async function onMutter(limit: number): Promise<IdleSource | null> {
  const service = "org.gnome.Mutter.IdleMonitor";
  const ask = (): Promise<string | null> =>
    askBus(service, "/org/gnome/Mutter/IdleMonitor/Core", `${service}.GetIdletime`);
  if (await ask() === null) return null;
  const idleTime = async (): Promise<number> => Number(await ask());
  return {
    timeToGo: async () => limit - await idleTime(),
    isInhibited: isInhibitedOnBus,
    watchInput: () => watchResets(idleTime),
  };
}

/** Notices that an idle time has started again from zero. */
function watchResets(idleTime: () => Promise<number>): InputWatch {
  let lastIdleTime = 0;
  let answeredAt = performance.now();
  return async () => {
    const elapsed = performance.now() - answeredAt;
    const time = await idleTime();
    const wasReset = time < Math.max(elapsed, lastIdleTime);
    lastIdleTime = time;
    answeredAt = performance.now();
    return wasReset;
  };
}

/** The first service that answers decides. */
async function isInhibitedOnBus(): Promise<boolean> {
  const answer = await askGnome() ?? await askKde() ?? await askXfce();
  return answer === "true";
}

function askGnome(): Promise<string | null> {
  const service = "org.gnome.SessionManager";
  return askBus(
    service,
    "/org/gnome/SessionManager",
    `${service}.IsInhibited`,
    GNOME_INHIBITS_IDLE,
  );
}

function askKde(): Promise<string | null> {
  const service = "org.kde.Solid.PowerManagement.PolicyAgent";
  const path = "/org/kde/Solid/PowerManagement/PolicyAgent";
  return askBus(service, path, `${service}.HasInhibition`, KDE_CHANGE_SCREEN_SETTINGS);
}

/** KDE has this service too, but there it means "do not suspend", as for music or a download. */
function askXfce(): Promise<string | null> {
  const service = "org.freedesktop.PowerManagement";
  return askBus(
    service,
    "/org/freedesktop/PowerManagement/Inhibit",
    `${service}.Inhibit.HasInhibit`,
  );
}
