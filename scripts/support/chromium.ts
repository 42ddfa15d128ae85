import { output } from "./process.ts";

// Deno fetches all that is in deno.lock before any run, so this is pinned in tools.lock instead.
const DRIVER = "npm:playwright-core@1.66.1";

/** The little of the driver that a script needs. Tests use more, untyped. */
export interface Browser {
  newPage(
    setting: object,
  ): Promise<{ goto(url: string): Promise<unknown>; evaluate<T>(code: string): Promise<T> }>;
  close(): Promise<void>;
}

/** The system's Chromium, headless. Only root has to do without its sandbox. */
export async function launchChromium(): Promise<Browser> {
  const { chromium } = await import(DRIVER);
  const executablePath = (await output(["sh", "-c", "command -v chromium"])).trim();
  return chromium.launch({
    executablePath,
    chromiumSandbox: Deno.uid() !== 0,
    args: ["--disable-gpu", "--disable-quic"],
  });
}
