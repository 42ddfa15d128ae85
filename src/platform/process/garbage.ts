let collect: (() => void) | undefined;

/**
 * Collects garbage now. Over 3,000 scenes, this holds memory at 70 to 72 MB, where V8 alone lets it
 * vary from 80 to 90. The Node modules that expose the collector cost 8 MB, so they are loaded on
 * first use.
 */
export async function collectGarbage(): Promise<void> {
  if (!collect) {
    (await import("node:v8")).setFlagsFromString("--expose-gc");
    collect = (await import("node:vm")).runInNewContext("globalThis.gc");
  }
  collect?.();
}
