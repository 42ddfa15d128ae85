import { getOrInsert } from "../../get_or_insert.ts";
import { type InterfaceName, INTERFACES } from "./protocol.ts";
import { wayland, WaylandObject } from "./proxy.ts";

/** A connection to a Wayland compositor. Our events wait in a private queue until `dispatch`. */
export class Compositor implements Disposable {
  /** The global interfaces that the compositor offers now, by their numeric names. */
  readonly globals = new Map<number, { name: string; version: number }>();
  readonly #isOurs: boolean;
  readonly #queue: Deno.PointerValue;
  readonly #registry: WaylandObject;
  readonly #owned: WaylandObject[] = [];
  readonly #bound = new Map<number, WaylandObject>();

  /** Null if there is no compositor. */
  static connect(): Compositor | null {
    // Without XDG_RUNTIME_DIR, libwayland would print an error.
    const display = Deno.env.get("XDG_RUNTIME_DIR") ? wayland?.wl_display_connect(null) : null;
    return display ? new Compositor(display, true) : null;
  }

  /** Uses SDL's connection. SDL reads from the socket, and closes it. */
  static share(display: Deno.PointerValue): Compositor {
    return new Compositor(display, false);
  }

  private constructor(readonly display: Deno.PointerValue, isOurs: boolean) {
    this.#isOurs = isOurs;
    this.#queue = wayland!.wl_display_create_queue(display);
    const wrapper = this.wrap("wl_display", display);
    this.#registry = wrapper.make("wl_registry", "get_registry", null);
    wrapper.destroy();
    this.#registry.on.global = ([id, , version], name) => this.globals.set(id, { name, version });
    this.#registry.on.global_remove = ([id]) => this.globals.delete(id);
    this.roundTrip();
  }

  idsOf(name: string): number[] {
    return [...this.globals].filter(([, global]) => global.name === name).map(([id]) => id);
  }

  /**
   * Binds a global, only once. Without an id, binds the first of that interface, which must exist.
   */
  bind(name: InterfaceName, id = this.idsOf(name)[0]): WaylandObject {
    return getOrInsert(this.#bound, id, () => {
      const version = Math.min(INTERFACES[name].version, this.globals.get(id)!.version);
      return this.#registry.make(name, "bind", id, name, version, null);
    });
  }

  /** Makes `object` be destroyed together with this connection. */
  own(object: WaylandObject): void {
    this.#owned.push(object);
  }

  /** Wraps one of SDL's objects, so that objects made from it send their events to our queue. */
  wrap(name: InterfaceName, pointer: Deno.PointerValue): WaylandObject {
    const wrapper = wayland!.wl_proxy_create_wrapper(pointer);
    wayland!.wl_proxy_set_queue(wrapper, this.#queue);
    return new WaylandObject(name, wrapper, true);
  }

  flush(): void {
    wayland!.wl_display_flush(this.display);
  }

  /** Waits until the compositor has handled every request. False if the compositor has gone. */
  roundTrip(): boolean {
    return wayland!.wl_display_roundtrip_queue(this.display, this.#queue) >= 0;
  }

  /** Delivers the events that have come, without waiting. False if the compositor has gone. */
  dispatch(): boolean {
    this.flush();
    const { display } = this;
    const queue = this.#queue;
    if (this.#isOurs && wayland!.wl_display_prepare_read_queue(display, queue) === 0) {
      if (wayland!.wl_display_read_events(display) < 0) return false;
    }
    return wayland!.wl_display_dispatch_queue_pending(display, queue) >= 0;
  }

  [Symbol.dispose](): void {
    for (const object of [...this.#owned, ...this.#bound.values(), this.#registry]) {
      object.destroy();
    }
    wayland!.wl_event_queue_destroy(this.#queue);
    if (this.#isOurs) wayland!.wl_display_disconnect(this.display);
  }
}
