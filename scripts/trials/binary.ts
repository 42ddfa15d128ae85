// Tries a built program on this machine's display: by default, the binary of `deno task compile`.
// It runs on Linux, Windows and macOS, and leaves its screenshot in dist/orbit.png.
import { decode } from "fast-png";
import { resolve } from "node:path";
import { VERSION } from "../../src/version.ts";
import { ATTRACTION, output, ROOT, Scratch } from "../support/process.ts";
import { check, expect } from "./check.ts";

const SCENE = ["--orbit", "--seed", "1", "--geometry", "640x360", "--steps", "100"];

const compiled = `${ROOT}dist/attraction${Deno.build.os === "windows" ? ".exe" : ""}`;
const program = resolve(Deno.env.get("INIT_CWD") ?? ".", Deno.args[0] ?? compiled);
// In an empty folder, the program cannot rely on a file of the checkout.
using empty = new Scratch();
const run = (command: readonly string[]): Promise<string> => output(command, { cwd: empty.path });

await check("it starts", async () => {
  expect(await run([program, "--version"]), new RegExp(`^attraction ${VERSION}\n$`));
});

await check("--orbit plays in a window", async () => {
  expect(await run([program, ...SCENE, "--stats"]), /"steps":100,"frames":[1-9]/);
});

await check("a screenshot of --orbit has the pixels that the source draws", async () => {
  const screenshot = async (command: readonly string[], name: string): Promise<number[]> => {
    await run([...command, ...SCENE, "--screenshot", name]);
    return Array.from(decode(Deno.readFileSync(`${empty.path}/${name}`)).data);
  };
  const actual = await screenshot([program], "orbit.png");
  Deno.mkdirSync(`${ROOT}dist`, { recursive: true });
  Deno.copyFileSync(`${empty.path}/orbit.png`, `${ROOT}dist/orbit.png`);
  const expected = await screenshot(ATTRACTION, "expected.png");
  if (new Set(actual).size < 10) throw new Error("the picture is blank");
  if (actual.join() !== expected.join()) throw new Error("the pixels differ");
});
