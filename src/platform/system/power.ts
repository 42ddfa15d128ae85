// Linux's power supplies. They are read through libc, since Deno keeps an installed copy out of /sys.
import { libc } from "./libc.ts";
import { STRUCTS } from "./libc_abi.ts";
import { cString, stringAt } from "./native.ts";

const SUPPLIES = "/sys/class/power_supply";

/** Whether the machine runs on a battery of its own. False where that cannot be told. */
export function isOnBattery(): boolean {
  // A mouse's, a pen's or a phone's has the scope of a device.
  const own = namesIn(SUPPLIES).map((name) => (field: string) =>
    firstLineOf(`${SUPPLIES}/${name}/${field}`)
  )
    .filter((read) => read("scope") !== "Device");
  const isStore = (read: typeof own[number]): boolean => /^(Battery|UPS)$/.test(read("type"));
  return own.some((read) => isStore(read) && read("status") === "Discharging") &&
    !own.some((read) => !isStore(read) && Number(read("online")) > 0);
}

function namesIn(path: string): string[] {
  const folder = libc?.opendir(cString(path)), names: string[] = [];
  if (!folder) return [];
  for (let entry; (entry = libc!.readdir(folder));) {
    names.push(stringAt(Deno.UnsafePointer.offset(entry, STRUCTS.dirent.d_name)));
  }
  libc!.closedir(folder);
  return names.filter((name) => !name.startsWith("."));
}

function firstLineOf(path: string): string {
  const file = libc!.fopen(cString(path), cString("re")), bytes = new Uint8Array(64);
  if (!file) return "";
  const length = Number(libc!.fread(bytes, 1n, BigInt(bytes.length), file));
  libc!.fclose(file);
  return new TextDecoder().decode(bytes.subarray(0, length)).trim();
}
