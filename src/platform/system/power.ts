import { firstLineOf, namesIn } from "./sysfs.ts";

const SUPPLIES = "/sys/class/power_supply";

/** Whether the machine is running on its own battery. False if that cannot be found out. */
export async function isOnBattery(): Promise<boolean> {
  let isDraining = false, isPluggedIn = false;
  for (const name of namesIn(SUPPLIES)) {
    const read = (field: string): Promise<string> => firstLineOf(`${SUPPLIES}/${name}/${field}`);
    // The battery of a mouse, a pen or a phone has the scope "Device".
    if (await read("scope") === "Device") continue;
    const type = await read("type");
    isDraining ||= /^(Battery|UPS)$/.test(type) && await read("status") === "Discharging";
    // A USB port is also "online" while it charges another device, so only mains counts.
    isPluggedIn ||= type === "Mains" && Number(await read("online")) > 0;
  }
  return isDraining && !isPluggedIn;
}
