import { output, ROOT } from "./process.ts";

export interface Traffic {
  /** Of a mean frame, once the scene is under way. */
  readonly megabytes: number;
  readonly vertices: number;
  /** Of any frame at all. */
  readonly mostVertices: number;
}

/** What a scene asks of a GPU at 4K and full detail. It needs none, since Mesa can draw nothing. */
export async function trafficOf(flags: string, seconds = 8): Promise<Traffic> {
  const command = [
    Deno.execPath(),
    "run",
    "-A",
    `${ROOT}scripts/bench/traffic.ts`,
    `${seconds}`,
    ...flags.split(" "),
  ];
  const frames: number[][] = JSON.parse(await output(command, { env: { GALLIUM_NOOP: "1" } })),
    last = frames.slice(-180);
  const [megabytes, vertices] = [0, 1].map((i) =>
    last.reduce((sum, frame) => sum + frame[i], 0) / last.length
  );
  return { megabytes, vertices, mostVertices: Math.max(...frames.map(([, vertices]) => vertices)) };
}
