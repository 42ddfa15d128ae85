import { getOrInsert } from "../../get_or_insert.ts";
import { cString, openLibrary, stringAt, Struct } from "../ffi/native.ts";
import { FUNCTIONS, STRUCTS } from "./abi.ts";
import { type InterfaceName, INTERFACES, messagesOf } from "./protocol.ts";

const { wl_message: MESSAGE, wl_interface: INTERFACE, wl_argument: { sizeof: ARGUMENT } } = STRUCTS;
const MAX_ARGUMENTS = 8;

/** The system's libwayland-client, or null if it has none. Importing this module loads it. */
export const wayland = openLibrary(["libwayland-client.so.0"], FUNCTIONS);

type Argument = number | string | WaylandObject | null;

/** The client's side of one Wayland protocol object. */
export class WaylandObject {
  /**
   * Event handlers, by event name. A handler gets the arguments as numbers, and the first string.
   */
  readonly on: Record<string, (numbers: number[], text: string) => void> = {};
  readonly #opcodes: string[];

  /** A wrapper stands for an object that SDL or libwayland owns, and receives no events. */
  constructor(
    readonly name: InterfaceName,
    readonly pointer: Deno.PointerValue,
    readonly isWrapper = false,
  ) {
    this.#opcodes = describe(name).requests;
    if (isWrapper) return;
    LIVE.set(Deno.UnsafePointer.value(pointer), this);
    wayland!.wl_proxy_add_dispatcher(pointer, DISPATCHER.pointer, null, null);
  }

  send(request: string, ...values: Argument[]): void {
    this.#marshal(request, values, null, 0);
  }

  /** Sends a request that creates an object. Pass null in the place of the new object's id. */
  make(name: InterfaceName, request: string, ...values: Argument[]): WaylandObject {
    const version = request === "bind"
      ? values[2] as number
      : wayland!.wl_proxy_get_version(this.pointer);
    return new WaylandObject(name, this.#marshal(request, values, describe(name).pointer, version));
  }

  destroy(): void {
    if (this.isWrapper) return wayland!.wl_proxy_wrapper_destroy(this.pointer);
    if (this.#opcodes.includes("destroy")) this.send("destroy");
    LIVE.delete(Deno.UnsafePointer.value(this.pointer));
    wayland!.wl_proxy_destroy(this.pointer);
  }

  #marshal(
    request: string,
    values: Argument[],
    kind: Deno.PointerValue,
    version: number,
  ): Deno.PointerValue {
    values.forEach((value, i) => {
      if (typeof value === "number") OUTGOING.setInt32(ARGUMENT * i, value);
      else {OUTGOING.setPointer(
          ARGUMENT * i,
          typeof value === "string" ? intern(value) : value?.pointer ?? null,
        );}
    });
    const opcode = this.#opcodes.indexOf(request);
    return wayland!.wl_proxy_marshal_array_constructor_versioned(
      this.pointer,
      opcode,
      OUTGOING.bytes,
      kind,
      version,
    );
  }
}

const OUTGOING = new Struct({ sizeof: ARGUMENT * MAX_ARGUMENTS });
const LIVE = new Map<bigint, WaylandObject>();

const DISPATCHER = new Deno.UnsafeCallback(
  { parameters: ["pointer", "pointer", "u32", "pointer", "pointer"], result: "i32" },
  (_data, target, opcode, _message, values) => {
    const object = LIVE.get(Deno.UnsafePointer.value(target))!;
    const [name, signature] = describe(object.name).events[opcode];
    const view = new Deno.UnsafePointerView(values!);
    const string = signature.indexOf("s");
    object.on[name]?.(
      Array.from(signature, (_, i) => view.getInt32(ARGUMENT * i)),
      string < 0 ? "" : stringAt(view.getPointer(ARGUMENT * string)),
    );
    return 0;
  },
);

/** libwayland keeps pointers to these bytes, so they must never be garbage-collected. */
const KEPT: Uint8Array[] = [];
const STRINGS = new Map<string, Deno.PointerValue>();
const DESCRIBED = new Map<InterfaceName, Described>();

interface Described {
  /** Points to a `wl_interface`. */
  readonly pointer: Deno.PointerValue;
  readonly requests: string[];
  readonly events: [name: string, signature: string][];
}

function keep(bytes: Uint8Array<ArrayBuffer>): Deno.PointerValue {
  KEPT.push(bytes);
  return Deno.UnsafePointer.of(bytes);
}

function intern(text: string): Deno.PointerValue {
  return getOrInsert(STRINGS, text, () => keep(cString(text)));
}

function describe(name: InterfaceName): Described {
  const known = DESCRIBED.get(name);
  if (known) return known;
  const requests = messagesOf(INTERFACES[name].requests);
  const events = messagesOf(INTERFACES[name].events);
  const struct = new Struct(INTERFACE);
  struct.setPointer(INTERFACE.name, intern(name));
  struct.setInt32(INTERFACE.version, INTERFACES[name].version);
  struct.setInt32(INTERFACE.method_count, requests.length);
  struct.setPointer(INTERFACE.methods, messageTable(requests));
  struct.setInt32(INTERFACE.event_count, events.length);
  struct.setPointer(INTERFACE.events, messageTable(events));
  DESCRIBED.set(name, { pointer: keep(struct.bytes), requests: requests.map(([n]) => n), events });
  return describe(name);
}

function messageTable(messages: Described["events"]): Deno.PointerValue {
  const table = new Struct({ sizeof: MESSAGE.sizeof * messages.length });
  const anyTypes = keep(new Uint8Array(8 * MAX_ARGUMENTS));
  messages.forEach(([name, signature], i) => {
    table.setPointer(i * MESSAGE.sizeof + MESSAGE.name, intern(name));
    table.setPointer(i * MESSAGE.sizeof + MESSAGE.signature, intern(signature));
    table.setPointer(i * MESSAGE.sizeof + MESSAGE.types, anyTypes);
  });
  return keep(table.bytes);
}
