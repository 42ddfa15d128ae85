// How fast many points move.
import { output, ROOT, Scratch, sleep } from "../support/process.ts";
import { milliseconds, ORIGINAL, ratesOf, type Row, Run } from "./rig.ts";

const perSecond = (rate: number): string => rate < 10 ? rate.toPrecision(2) : rate.toFixed(0);

/** The original does not count its steps, but fills two arcs a ball in each. */
async function originalRate(flags: string, points: number): Promise<number> {
  using scratch = new Scratch();
  const counts = scratch.write("counts", new Uint8Array(8));
  const counter = `${scratch.path}/count.so`;
  await output([
    "cc",
    "-O2",
    "-shared",
    "-fPIC",
    "-o",
    counter,
    `${ROOT}scripts/bench/count_arcs.c`,
  ]);
  const arcs = (): number => Number(new BigUint64Array(Deno.readFileSync(counts).buffer)[0]);
  await using _ = await Run.start(flags, ORIGINAL, { LD_PRELOAD: counter, COUNT_FILE: counts });
  await sleep(1000);
  const before = arcs();
  const elapsed = await milliseconds(() => sleep(7000));
  return (arcs() - before) / (2 * points) / elapsed * 1000;
}

const drawn: Row = async () => {
  const flags = "--points 1000 --size 4 --viscosity 0.8 --delay 0 --threshold 200";
  const [[steps], theirs] = await Promise.all([ratesOf(flags, 8), originalRate(flags, 1000)]);
  const ours = `${perSecond(steps)} steps/s`;
  const ratio = steps / theirs;
  return {
    ours,
    against: `${perSecond(theirs)}, original`,
    ratio,
  };
};

/** Steps a second and resident megabytes, of a process that does nothing else. */
async function stepAlone(engine: string, points: number, seconds: number): Promise<number[]> {
  const script = ["--lock", `${ROOT}scripts/tools.lock`, `${ROOT}scripts/bench/step_crowd.ts`];
  const command = [Deno.execPath(), "run", "-A", ...script, engine, `${points}`, `${seconds}`];
  return JSON.parse(await output(command));
}

const undrawn = (points: number): Row => async () => {
  const pairs: { peer: string; ours: number; theirs: number }[] = [];
  for (const peer of ["ngraph.forcelayout", "d3-force"]) {
    const [[ours], [theirs]] = await Promise.all(
      ["mesh", peer].map((name) => stepAlone(name, points, 6)),
    );
    pairs.push({ peer, ours, theirs });
  }
  const ratio = Math.min(...pairs.map(({ ours, theirs }) => ours / theirs));
  return {
    ours: `${pairs.map(({ ours }) => perSecond(ours)).join(" and ")} steps/s`,
    against: pairs.map(({ peer, theirs }) => `${perSecond(theirs)}, ${peer}`).join("; "),
    ratio,
  };
};

const tenfold: Row = async () => {
  const [large, small] = await Promise.all(
    [200_000, 20_000].map((points) => stepAlone("auto", points, 3)),
  );
  const [ours, against] = [large, small].map(([rate, memory]) =>
    `${(1000 / rate).toFixed(1)} ms a step, ${memory.toFixed(0)} MB`
  );
  const ratio = small[0] / large[0];
  return {
    ours,
    against,
    ratio,
  };
};

export const CROWD_ROWS: Record<string, Row> = {
  "points-1000": drawn,
  "points-10000": undrawn(10_000),
  "points-100000": undrawn(100_000),
  tenfold,
};
