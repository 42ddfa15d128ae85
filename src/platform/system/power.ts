import { firstLineOf, namesIn } from "./sysfs.ts";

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
