/** Long enough for any service that is there. */
const TIMEOUT_SECONDS = 3;

/**
 * Calls a method on the session's bus, and returns the last word of its answer, or null if there is
 * none. It is asked so seldom that either of the usual tools will do.
 */
export async function askBus(
  service: string,
  path: string,
  method: string,
  flags?: number,
): Promise<string | null> {
  const given = flags === undefined ? [] : [flags];
  const commands = [
    [
      "dbus-send",
      "--session",
      "--print-reply=literal",
      `--reply-timeout=${1000 * TIMEOUT_SECONDS}`,
      `--dest=${service}`,
      path,
      method,
      ...given.map((value) => `uint32:${value}`),
    ],
    [
      "gdbus",
      "call",
      "--session",
      "--timeout",
      `${TIMEOUT_SECONDS}`,
      "--dest",
      service,
      "--object-path",
      path,
      "--method",
      method,
      ...given.map((value) => `uint32 ${value}`),
    ],
  ];
  // With no address, a tool would start a bus of its own.
  const folder = Deno.env.get("XDG_RUNTIME_DIR"),
    address = Deno.env.get("DBUS_SESSION_BUS_ADDRESS") || folder && `unix:path=${folder}/bus`;
  for (const [tool, ...args] of address ? commands : []) {
    try {
      const { success, stdout } = await new Deno.Command(tool, {
        args,
        stderr: "null",
        env: { DBUS_SESSION_BUS_ADDRESS: address! },
      }).output();
      return success && new TextDecoder().decode(stdout).match(/\w+/g)?.at(-1) || null;
    } catch {
      // That tool is not installed.
    }
  }
  return null;
}
