import { output } from "./process.ts";

// Deno downloads everything in deno.lock before any run, so the driver is pinned in tools.lock.
const DRIVER = "npm:playwright-core@1.66.1";

/** The part of Playwright's API that scripts use. Tests are untyped, and use more. */
export interface Browser {
  newPage(
    setting: object,
  ): Promise<{ goto(url: string): Promise<unknown>; evaluate<T>(code: string): Promise<T> }>;
  close(): Promise<void>;
}

/** The system's Chromium, headless. Its sandbox is on, except for root, where it cannot run. */
export async function launchChromium(): Promise<Browser> {
  const { chromium } = await import(DRIVER);
  const executablePath = (await output(["sh", "-c", "command -v chromium"])).trim();
  return chromium.launch({
    executablePath,
    chromiumSandbox: Deno.uid() !== 0,
    args: ["--disable-gpu", "--disable-quic"],
  });
}
