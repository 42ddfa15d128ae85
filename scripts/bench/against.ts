// Rows that run this checkout beside an earlier commit.
import { MODE_NAMES } from "../../src/options/table.ts";
import { PRESET_NAMES } from "../../src/options/presets.ts";
import { ATTRACTION, output, ROOT, type Scratch } from "../support/process.ts";
import { ORBIT } from "./idle.ts";
import { NO_OP_GPU, presetCost, UHD } from "./pictures.ts";
import { costOfRun, milliseconds, percent, type Row, Run } from "./rig.ts";

const START_ROUNDS = 15;

/** Unpacks a commit into a scratch folder, and returns the rows that compare us with that commit. */
export async function rowsAgainst(commit: string, scratch: Scratch): Promise<Record<string, Row>> {
  const archive = `${scratch.path}/source.tar`;
  await output(["git", "archive", "--output", archive, commit], { cwd: ROOT });
  await output(["tar", "-xf", archive], { cwd: scratch.path });
  const commands = [ATTRACTION, [...ATTRACTION.slice(0, -1), `${scratch.path}/cli.ts`]];
  // The first run of a checkout compiles it.
  for (const command of commands) await output([...command, "--version"]);

  const start: Row = async () => {
    await using run = await Run.start("--steps 0");
    await run.program.outcome;
    const best = [Infinity, Infinity];
    for (let round = 0; round < START_ROUNDS; round++) {
      for (const [i, command] of commands.entries()) {
        const launch = (): unknown => run.x.spawn([...command, "--orbit", "--steps", "0"]).outcome;
        best[i] = Math.min(best[i], await milliseconds(launch));
      }
    }
    const [ours, against] = best.map((time) => `${time.toFixed(0)} ms`);
    return { ours, against, ratio: best[0] / best[1] };
  };

  const mode = (name: string): Row => async () => {
    const costs = await Promise.all(
      commands.map((command) => costOfRun(`${ORBIT} --mode ${name}`, 10, command)),
    );
    const [ours, against] = costs.map(({ cpu, memory }) => `${percent(cpu)}, ${memory | 0} MB`);
    return { ours, against, ratio: costs[0].cpu / costs[1].cpu };
  };

  const preset = (flags: string, size?: string, env = {}): Row => async () => {
    const [ours, theirs] = await Promise.all(
      commands.map((command) => presetCost(flags, size, env, command)),
    );
    return { ours: ours.summary, against: theirs.summary, ratio: ours.cpu / theirs.cpu };
  };

  return Object.fromEntries([
    ["start", start],
    ...MODE_NAMES.map((name) => [name, mode(name)]),
    ...PRESET_NAMES.flatMap((name) => [
      [name, preset(`--preset ${name}`)],
      [`shaders-${name}`, preset(`--preset ${name} --renderer gpu`, UHD, NO_OP_GPU)],
    ]),
  ]);
}
