import { output, ROOT } from "./process.ts";

export interface Traffic {
  /** The mean for one frame, once the scene is under way. The same goes for `vertices`. */
  readonly megabytes: number;
  readonly vertices: number;
  /** The largest count in any frame. */
  readonly mostVertices: number;
}

/** Measures a scene's GPU traffic at 4K and full detail, on Mesa's driver that draws nothing. */
export async function trafficOf(flags: string, seconds = 8): Promise<Traffic> {
  const command = [
    Deno.execPath(),
    "run",
    "-A",
    `${ROOT}scripts/bench/traffic.ts`,
    `${seconds}`,
    ...flags.split(" "),
  ];
  const frames: number[][] = JSON.parse(await output(command, { env: { GALLIUM_NOOP: "1" } }));
  const last = frames.slice(-180);
  const [megabytes, vertices] = [0, 1].map((i) =>
    last.reduce((sum, frame) => sum + frame[i], 0) / last.length
  );
  return { megabytes, vertices, mostVertices: Math.max(...frames.map(([, vertices]) => vertices)) };
}
