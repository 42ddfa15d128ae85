// Inputs that are small or ordinary, but could cost gigabytes.
import { assert, assertEquals, assertMatch } from "@std/assert";
import { ATTRACTION, cli, output, Process, Scratch, testWith, words } from "../support/harness.ts";
import { svg } from "../support/logo.ts";

/** GNU time gets the peak from the kernel when the program ends, so no peak is missed. */
const TIME = "/usr/bin/time";
const DISC = '<circle cx="4.5" cy="4.5" r="4.4" fill="red"/>';
const nested = (open, depth) => open.repeat(depth) + DISC + "</g>".repeat(depth);

/** What the program says of a logo. Fails unless it was measured to take under a gigabyte. */
async function saidOf(path) {
  const flags = words(`--image ${path} --steps 0 --geometry 64x64 --screenshot ${path}.png`);
  const timed = [TIME, "--quiet", "--format=%M", `--output=${path}.peak`, ...ATTRACTION, ...flags];
  const { code, stderr } = await new Process(timed).outcome;
  const megabytes = parseInt(Deno.readTextFileSync(`${path}.peak`)) / 1024;
  assert(megabytes > 10 && megabytes < 1024, `${megabytes} MB`);
  assertEquals(code, stderr === "" ? 0 : 2, stderr);
  return stderr;
}

const chainOf = (depth) =>
  JSON.stringify({
    asset: { version: "2.0" },
    nodes: Array.from({ length: depth }, (_, i) => i + 1 < depth ? { children: [i + 1] } : {}),
  });

for (
  const [name, content, said] of [
    ["24 translucent groups in each other", svg(nested('<g opacity="0.999">', 24)), /^$/],
    ["254 of them", svg(nested('<g opacity="0.999">', 254)), /limit of 24 deep/],
    [
      "25 that a style makes translucent",
      svg(`<style>g { opacity: 0.9 }</style>${nested("<g>", 25)}`),
      /limit of 24 deep/,
    ],
    [
      "25 viewports in each other",
      svg('<svg width="9" height="9">'.repeat(25) + DISC + "</svg>".repeat(25)),
      /limit of 24 deep/,
    ],
    ["50,000 elements", svg('<path d="M1 1h.1v.1z" fill="red"/>'.repeat(49_998) + DISC), /^$/],
    ["one more", svg("<g/>".repeat(50_000)), /limit of 50000 elements/],
    [
      "64 inner SVGs",
      svg(
        `<image width="9" height="9" href="data:image/svg+xml;base64,${btoa(svg(DISC))}"/>`.repeat(
          64,
        ),
      ),
      /^$/,
    ],
    [
      "a comment of 9 MB",
      svg(
        `<!--${"x - ".repeat(2_300_000)}--><style><![CDATA[ /* <!-- */ ]]></style>${DISC}<!-- -->`,
      ),
      /^$/,
    ],
    ["a glTF 256 deep", chainOf(256), /no faces|no triangles|no mesh/],
    ["a glTF 257 deep", chainOf(257), /256/],
  ]
) {
  testWith(TIME, `${name} is read within a gigabyte, or refused by a limit`, async () => {
    using scratch = new Scratch();
    assertMatch(await saidOf(scratch.write("logo", content)), said);
  });
}

testWith(`ffmpeg ${TIME}`, "a camera's largest JPEG is read within a gigabyte", async () => {
  using scratch = new Scratch();
  const path = `${scratch.path}/a.jpg`;
  await output([
    ..."ffmpeg -v error -f lavfi -i color=red:size=9504x7056 -frames:v 1".split(" "),
    path,
  ]);
  assertEquals(await saidOf(path), "");
});

Deno.test("shaders are refused a picture past 8K", async () => {
  const { code, stderr } = await cli(
    "--geometry 8192x8192 --preset comets --renderer gpu --screenshot a.png",
  );
  assertEquals([code, stderr.includes("7680x4320")], [2, true]);
});
