import { libc } from "../ffi/libc.ts";
import { CONSTANTS as C, STRUCTS } from "../ffi/libc_abi.ts";
import { Struct } from "../ffi/native.ts";

const { sockaddr_un: ADDRESS } = STRUCTS;
const FEEDS_A_TIMEOUT = 4;

/** Tells systemd that we have started. Returns a way to tell it, as often as need be, that we are not hung. */
export function startWatchdog(): (now: number) => void {
  const encoder = new TextEncoder();
  const path = encoder.encode(Deno.env.get("NOTIFY_SOCKET")?.replace(/^@/, "\0") ?? "");
  if (!libc || path.length === 0 || path.length > ADDRESS.sizeof - ADDRESS.sun_path) {
    return () => {};
  }
  const socket = libc.socket(C.AF_UNIX, C.SOCK_DGRAM | C.SOCK_CLOEXEC, 0);
  const address = new Struct(ADDRESS);
  address.bytes[ADDRESS.sun_family] = C.AF_UNIX;
  address.bytes.set(path, ADDRESS.sun_path);
  const send = (state: string): void =>
    void libc!.sendto(
      socket,
      encoder.encode(state),
      BigInt(state.length),
      C.MSG_DONTWAIT,
      address.bytes,
      ADDRESS.sun_path + path.length,
    );
  const period = Number(Deno.env.get("WATCHDOG_USEC") ?? Infinity) / 1000 / FEEDS_A_TIMEOUT;
  let fedAt = performance.now();
  send("READY=1");
  return (now) => {
    if (!(now - fedAt >= period)) return;
    fedAt = now;
    send("WATCHDOG=1");
  };
}
