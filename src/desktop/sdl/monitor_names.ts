import type { Rect } from "../../platform/sdl/video.ts";
import { openLibrary, stringAt } from "../../platform/ffi/native.ts";
import { firstLineOf, namesIn } from "../../platform/system/sysfs.ts";
import { CONSTANTS as C } from "../../platform/x11/abi.ts";
import { xlib } from "../../platform/x11/library.ts";
import { FUNCTIONS, STRUCTS } from "../../platform/x11/randr_abi.ts";
import type { XServer } from "../../platform/x11/server.ts";

const DRM = "/sys/class/drm";
const { XRRMonitorInfo: INFO } = STRUCTS;
const randr = openLibrary(["libXrandr.so.2"], FUNCTIONS);

/**
 * The connector's name, such as `DP-1`, for each of SDL's monitors, or "" if it is unknown. SDL
 * itself gives only the maker's name.
 */
export async function monitorNames(
  screens: readonly Rect[],
  server: XServer | null,
  driver: string,
): Promise<string[]> {
  const names = server
    ? namesOnX11(screens, server)
    : await (/kmsdrm/i.test(driver) ? namesOnConsole() : namesOnWayland());
  return screens.map((_, i) => names[i] ?? "");
}

function namesOnX11(screens: readonly Rect[], { display, root }: XServer): string[] {
  const count = new Int32Array(1);
  const names: string[] = [];
  const list = randr?.XRRGetMonitors(display, BigInt(root), C.True, count);
  if (!list) return [];
  const view = new Deno.UnsafePointerView(list);
  for (let at = 0; at < count[0] * INFO.sizeof; at += INFO.sizeof) {
    const [x, y, width] = [INFO.x, INFO.y, INFO.width].map((field) => view.getInt32(at + field));
    const index = screens.findIndex((s, i) =>
      s.x === x && s.y === y && s.width === width && !names[i]
    );
    const name = xlib!.XGetAtomName(display, view.getBigUint64(at + INFO.name));
    names[index] = stringAt(name);
    xlib!.XFree(name);
  }
  randr!.XRRFreeMonitors(list);
  return names;
}

/** SDL lists outputs in the order that the compositor announces them. */
async function namesOnWayland(): Promise<string[]> {
  if (!Deno.env.get("WAYLAND_DISPLAY")) return [];
  const { outputsOf } = await import("../../platform/wayland/outputs.ts");
  using compositor = (await import("../../platform/wayland/compositor.ts")).Compositor.connect();
  return compositor ? outputsOf(compositor).map(({ name }) => name) : [];
}

/**
 * SDL uses one graphics card that has a monitor, and lists its connectors in the kernel's order.
 */
async function namesOnConsole(): Promise<string[]> {
  const connectors = await Promise.all(
    namesIn(DRM).sort().map(async (name) => {
      const [status, id] = await Promise.all(
        ["status", "connector_id"].map((field) => firstLineOf(`${DRM}/${name}/${field}`)),
      );
      return status === "connected" ? [{ name, id: Number(id) }] : [];
    }),
  );
  const connected = connectors.flat();
  const card = `card${Deno.env.get("SDL_KMSDRM_DEVICE_INDEX") ?? connected[0]?.name.match(/\d+/)}-`;
  return connected.filter(({ name }) => name.startsWith(card)).sort((a, b) => a.id - b.id).map((
    { name },
  ) => name.slice(card.length));
}
