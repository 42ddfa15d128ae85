/** A service that is running answers well within this time. */
const TIMEOUT_SECONDS = 3;

/**
 * Calls a method on the session bus, and returns the last word of the answer, or null if the call
 * fails. Calls are rare, so running `dbus-send` or `gdbus` is cheap enough.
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
  // Given no address, these tools would start a new bus.
  const folder = Deno.env.get("XDG_RUNTIME_DIR");
  const address = Deno.env.get("DBUS_SESSION_BUS_ADDRESS") || folder && `unix:path=${folder}/bus`;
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
