import { firstLineOf, namesIn } from "./sysfs.ts";

const SUPPLIES = "/sys/class/power_supply";

/** Whether the machine runs on a battery of its own. False where that cannot be told. */
export async function isOnBattery(): Promise<boolean> {
  let isDraining = false, isPluggedIn = false;
  for (const name of namesIn(SUPPLIES)) {
    const read = (field: string): Promise<string> => firstLineOf(`${SUPPLIES}/${name}/${field}`);
    // A mouse's, a pen's or a phone's has the scope of a device.
    if (await read("scope") === "Device") continue;
    const type = await read("type");
    isDraining ||= /^(Battery|UPS)$/.test(type) && await read("status") === "Discharging";
    // A USB port is also online while it charges something else, so it has no say.
    isPluggedIn ||= type === "Mains" && Number(await read("online")) > 0;
  }
  return isDraining && !isPluggedIn;
}
