// Inputs that are small, or ordinary, and once cost gigabytes.
import { assert, assertEquals, assertMatch } from "@std/assert";
import { peakMegabytesOf } from "../../scripts/support/activity.ts";
import { cli, output, Scratch, sleep, start, testWith } from "../support/harness.ts";
import { svg } from "../support/logo.ts";

const DISC = '<circle cx="4.5" cy="4.5" r="4.4" fill="red"/>';
const nested = (open, depth) => open.repeat(depth) + DISC + "</g>".repeat(depth);

/** What it says of a logo, having checked that it took under a gigabyte. */
async function saidOf(path) {
  const program = start(`--image ${path} --steps 0 --geometry 64x64 --screenshot ${path}.png`);
  let most = 0;
  while (await sleep(20), program.isRunning) most = peakMegabytesOf(program.pid) || most;
  assert(most < 1024, `${most} MB`);
  return (await program.outcome).stderr;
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
  Deno.test(`${name} is read within a gigabyte, or refused by a limit`, async () => {
    using scratch = new Scratch();
    assertMatch(await saidOf(scratch.write("logo", content)), said);
  });
}

testWith("ffmpeg", "a camera's largest JPEG is read within a gigabyte", async () => {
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
