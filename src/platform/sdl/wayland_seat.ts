import { openLibrary, stringAt } from "../system/native.ts";

const WL_DISPLAY_GET_REGISTRY = 1;
const FUNCTIONS = {
  wl_display_connect: { parameters: ["pointer"], result: "pointer" },
  wl_display_disconnect: { parameters: ["pointer"], result: "void" },
  wl_display_roundtrip: { parameters: ["pointer"], result: "i32" },
  wl_proxy_marshal_array_constructor: {
    parameters: ["pointer", "u32", "buffer", "pointer"],
    result: "pointer",
  },
  wl_proxy_add_listener: { parameters: ["pointer", "buffer", "pointer"], result: "i32" },
  wl_registry_interface: { type: "pointer" },
} as const;

/** Whether there is a Wayland compositor, and it has no seat: no place for input devices. */
export function waylandLacksSeat(): boolean {
  // An inherited socket can be used only once, and without the folder the library complains.
  if (Deno.env.get("WAYLAND_SOCKET") || !Deno.env.get("XDG_RUNTIME_DIR")) return false;
  const wayland = openLibrary(["libwayland-client.so.0"], FUNCTIONS);
  const display = wayland?.wl_display_connect(null);
  if (!wayland || !display) return false;

  const offered = new Set<string>();
  const announce = new Deno.UnsafeCallback(
    { parameters: ["pointer", "pointer", "u32", "pointer", "u32"], result: "void" },
    (_data, _registry, _id, name) => void offered.add(stringAt(name)),
  );
  const withdraw = new Deno.UnsafeCallback({ parameters: [], result: "void" }, () => {});
  const callbacks = [announce, withdraw];
  const listener = BigUint64Array.from(callbacks, (c) => Deno.UnsafePointer.value(c.pointer));
  const registry = wayland.wl_proxy_marshal_array_constructor(
    display,
    WL_DISPLAY_GET_REGISTRY,
    new BigUint64Array(1),
    wayland.wl_registry_interface,
  );
  wayland.wl_proxy_add_listener(registry, listener, null);
  wayland.wl_display_roundtrip(display);
  wayland.wl_display_disconnect(display);
  // The library held only its address, so it has to be used here to be sure of lasting until now.
  listener.fill(0n);
  for (const callback of callbacks) callback.close();
  return !offered.has("wl_seat");
}
