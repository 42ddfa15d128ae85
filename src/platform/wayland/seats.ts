import type { WindowListener } from "../sdl/events.ts";
import { libc } from "../ffi/libc.ts";
import type { Compositor } from "./compositor.ts";
import { ENUMS } from "./protocol.ts";
import type { WaylandObject } from "./proxy.ts";

/** Wayland's fixed-point numbers count in 256ths. */
const FIXED = 256;

type Device = keyof typeof ENUMS.wl_seat.capability;
type Listener = Pick<WindowListener, "mouse" | "mouseLeft" | "key" | "finger" | "scrolled">;

/** Reports input from every keyboard, pointer and touch screen, and hides the cursor. */
export class Seats {
  /** The keys and buttons that are down, by their Linux input codes, which never overlap. */
  readonly pressed = new Set<number>();
  readonly #known = new Set<number>();

  constructor(readonly compositor: Compositor, readonly listener: Listener) {}

  /** Starts listening to the seats that have appeared since the last call. */
  update(): void {
    for (const id of this.compositor.idsOf("wl_seat")) {
      if (!this.#known.has(id)) this.#watch(this.compositor.bind("wl_seat", id));
      this.#known.add(id);
    }
  }

  #watch(seat: WaylandObject): void {
    const devices = new Map<Device, WaylandObject>();
    seat.on.capabilities = ([capabilities]) => {
      for (const [kind, bit] of Object.entries(ENUMS.wl_seat.capability) as [Device, number][]) {
        if (!(capabilities & bit)) {
          devices.get(kind)?.destroy();
          devices.delete(kind);
        } else if (!devices.has(kind)) {
          devices.set(kind, this.#listenTo(seat.make(`wl_${kind}`, `get_${kind}`, null)));
        }
      }
    };
  }

  #listenTo(device: WaylandObject): WaylandObject {
    const { listener } = this;
    const { on, name } = device;
    if (name === "wl_touch") on.down = () => listener.finger("press", 0, 0, 0);
    if (name === "wl_keyboard") {
      on.keymap = ([, file]) => libc!.close(file);
      on.key = ([, , key, state]) => {
        if (state !== ENUMS.wl_keyboard.key_state.pressed) return this.pressed.delete(key);
        this.pressed.add(key);
        listener.key("");
      };
      // No release is reported once the keyboard has gone elsewhere.
      on.leave = () => this.pressed.clear();
    }
    if (name === "wl_pointer") {
      on.enter = ([serial, , x, y]) => {
        device.send("set_cursor", serial, null, 0, 0);
        listener.mouse("move", x / FIXED, y / FIXED);
      };
      on.leave = () => listener.mouseLeft();
      on.motion = ([, x, y]) => listener.mouse("move", x / FIXED, y / FIXED);
      on.axis = () => listener.scrolled?.();
      on.button = ([, , button, state]) => {
        if (state !== ENUMS.wl_pointer.button_state.pressed) return this.pressed.delete(button);
        this.pressed.add(button);
        listener.mouse("press", 0, 0);
      };
    }
    return device;
  }
}
