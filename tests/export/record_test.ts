import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertMatch,
  assertStringIncludes,
} from "@std/assert";
import {
  ATTRACTION,
  cli,
  output,
  Process,
  ROOT,
  Scratch,
  screenshot,
  start,
  testWith,
  until,
  words,
} from "../support/harness.ts";
import { colorDistance, Picture } from "../support/picture.ts";

const SCENE = "--mode tails --segments 40 --seed 3 --geometry 201x151 -bg #102030";

async function decode(path) {
  const entries = "stream=width,height:format=duration";
  const facts = await output(["ffprobe", "-of", "json", "-show_entries", entries, `file:${path}`]);
  const { streams: [{ width, height }], format } = JSON.parse(facts);
  const args = ["-i", `file:${path}`, "-f", "rawvideo", "-pix_fmt", "rgb24", "-"];
  const { stdout } = await new Deno.Command("ffmpeg", { args }).output();
  const last = Picture.fromRgb(width, height, stdout.subarray(-3 * width * height));
  const bytes = 3 * width * height,
    frame = (index) => Picture.fromRgb(width, height, stdout.subarray(bytes * index));
  return { seconds: Number(format.duration), last, frame, frames: stdout.length / bytes };
}

for (const format of ["gif", "mp4", "WEBM"]) {
  testWith("ffmpeg", `a .${format} of an odd size and name plays at the live speed`, async () => {
    using scratch = new Scratch();
    const name = `-it's "50%d": $(é).${format}`;
    const flags = [...words(`${SCENE} --duration 2`), `--record=${scratch.path}/${name}`];
    assertEquals(await cli(flags), { code: 0, stdout: "", stderr: "" });
    assertEquals(scratch.list(), [name]);

    const { seconds, last } = await decode(`${scratch.path}/${name}`);
    const expected = await screenshot(`${SCENE} --steps 200`);
    assertAlmostEquals(seconds, 2, 0.05);
    const wrong = last.crop(0, 0, 201, 151).differences(expected, format === "gif" ? 24 : 128);
    assert(wrong < 30, `${wrong} pixels differ`);
    if (format === "gif") assert(last.count(0x102030) >= expected.count(0x102030));
  });

  const signature =
    { gif: "GIF89a", mp4: "\0\0\0 ftypisom", webm: "\x1aE\xdf\xa3webm" }[format.toLowerCase()];
  const old = Uint8Array.from(signature, (character) => character.charCodeAt(0));

  testWith("ffmpeg", `Ctrl+C leaves an existing .${format} as it was`, async () => {
    using scratch = new Scratch();
    const path = scratch.write(`a.${format}`, old);
    await using program = start(`${SCENE} --duration 100000 --record ${path}`);
    await until("some output", () => {
      const [first] = scratch.list();
      return Deno.statSync(`${scratch.path}/${first}`).size > old.length;
    });
    assertEquals((await program.stop("SIGINT")).code, 1);
    assertEquals([Deno.readFileSync(path), scratch.list().length], [old, 1]);
  });

  testWith("ffmpeg", `running out of room leaves an existing .${format} as it was`, async () => {
    using scratch = new Scratch();
    const path = scratch.write(`a.${format}`, old);
    const limited = ["sh", "-c", `trap '' XFSZ; ulimit -f 40; exec "$@"`, "sh"];
    const command = [...limited, ...ATTRACTION, ...words(`${SCENE} --record ${path}`)];
    const { code, stderr } = await new Process(command).outcome;
    assertEquals(code, 1, stderr);
    assertStringIncludes(stderr, `write ${path}`);
    assertEquals([Deno.readFileSync(path), scratch.list().length], [old, 1]);
  });
}

Deno.test("an unwritable path or an unknown format fails before any work", async () => {
  for (
    const [path, text] of [["/nowhere/a.gif", "cannot write"], ["a.avi", ".gif, .mp4 or .webm"]]
  ) {
    const { code, stderr } = await cli(`--duration 1000000 --record ${path}`);
    assertEquals(code, 2);
    assertStringIncludes(stderr, text);
  }
});

Deno.test("a missing or dying ffmpeg is explained, and leaves nothing behind", async () => {
  using scratch = new Scratch(), tools = new Scratch();
  const record = () => cli(`--record ${scratch.path}/a.mp4`, { PATH: tools.path });
  assertMatch((await record()).stderr, /needs ffmpeg.*\.gif/);
  tools.write("ffmpeg", "#!/bin/sh\necho 'no such codec' >&2\nexit 3\n", 0o755);
  const { code, stderr } = await record();
  assertEquals([code, scratch.list()], [1, []]);
  assertStringIncludes(stderr, "no such codec");
});

testWith("ffmpeg", "a warning from ffmpeg does not cost the video", async () => {
  using scratch = new Scratch();
  const real = (await output(["sh", "-c", "command -v ffmpeg"])).trim();
  scratch.write(
    "bin/ffmpeg",
    `#!/bin/sh\necho 'libfoo: no version information' >&2\nexec ${real} "$@"\n`,
    0o755,
  );
  const { code } = await cli(`${SCENE} --duration 0.5 --record ${scratch.path}/a.mp4`, {
    PATH: `${scratch.path}/bin`,
  });
  assertEquals(code, 0);
  assertAlmostEquals((await decode(`${scratch.path}/a.mp4`)).seconds, 0.5, 0.05);
});

testWith("script", "a terminal gets a progress bar", async () => {
  using scratch = new Scratch();
  const command = `${ATTRACTION.join(" ")} -geom 50x50 --duration 1 --record ${scratch.path}/a.gif`;
  assertMatch(await output(["script", "-qec", command, "/dev/null"]), /\[#{30}\] 100%/);
});

for (
  const [format, scene, seconds] of [["gif", "--preset silk --duration 3", 3], [
    "webm",
    "--preset halos --dust 4000 --duration 3",
    3,
  ], ["mp4", "--preset flames --text Hi", 10]]
) {
  testWith("ffmpeg", `a looping .${format} starts on a picture, and has no seam`, async () => {
    using scratch = new Scratch();
    const path = `${scratch.path}/a.${format}`;
    assertEquals(
      (await cli(`${scene} --seed 2 --geometry 160x90 --loop --record ${path}`)).stderr,
      "",
    );
    const film = await decode(path),
      [first, second, later] = [0, 1, 40].map(film.frame),
      seam = film.last.unlikeness(first);
    assertAlmostEquals(film.seconds, seconds, 0.05);
    // A codec keeps more of a first frame's faint detail than of a last one's.
    assert(
      first.span() > 0.2 && seam < 2 * second.unlikeness(first) + 0.1 &&
        seam < later.unlikeness(first) / 3,
      `${[first.span(), seam, second.unlikeness(first), later.unlikeness(first)]}`,
    );
  });
}

testWith("ffmpeg", "words that are held do not show twice at a loop's seam", async () => {
  using scratch = new Scratch();
  const path = `${scratch.path}/a.gif`;
  await cli(
    `--text HELD --fill 0.9 -fg white --palette ember --seed 2 --geometry 640x180 --duration 6 --loop --record ${path}`,
  );
  const film = await decode(path), isWhite = (color) => (color & 0xe0e0e0) === 0xe0e0e0;
  const [first, fading] = [0, 131].map((frame) => film.frame(frame).count(isWhite));
  assert(first > 5000 && fading > 0.97 * first, `${fading} of ${first}`);
});

testWith("ffmpeg", "a loop through a shuffled sign shows each slide that is due once", async () => {
  using scratch = new Scratch();
  const path = `${scratch.path}/a.gif`;
  const colors = { red: 0xff0000, lime: 0x00ff00, blue: 0x0000ff, yellow: 0xffff00 };
  const sections = Object.keys(colors).map((name) => `[${name}]\nbackground: ${name}\n`);
  const config = scratch.write(
    "a.conf",
    `mode: none\ncycle: 3\nshuffle: on\n${sections.join("")}[past]\nwhen: 2020-01-01\n`,
  );
  await cli(`--config ${config} --seed 2 --geometry 32x18 --loop --record ${path}`);
  const film = await decode(path);
  const middles = Array.from({ length: film.frames }, (_, i) => film.frame(i).pixels[300]);
  assertAlmostEquals(film.seconds, 12, 0.05);
  for (const color of Object.values(colors)) {
    const share = middles.filter((each) => colorDistance(each, color) < 100).length / film.frames;
    assertAlmostEquals(share, 0.23, 0.05);
  }
});

testWith("ffmpeg", "a countdown starts with a loop's first frame", async () => {
  using scratch = new Scratch();
  const path = `${scratch.path}/a.gif`;
  await cli(`--countdown 2s --then . --mode none --geometry 160x90 --loop --record ${path}`);
  const film = await decode(path);
  const [digits, dot] = [0, 170].map((frame) =>
    film.frame(frame).count((color) => color > 0x808080)
  );
  assert(digits > 5 * dot, `${digits}, ${dot}`);
});

Deno.test("a GIF of over 10 MB gets a word on the cure", async () => {
  using scratch = new Scratch();
  const { stderr } = await cli(
    `--preset filings --seed 1 --geometry 960x540 --duration 3.2 --record ${scratch.path}/a.gif`,
  );
  assertMatch(stderr, /a\.gif is \d\d MB: an \.mp4/);
});

for (const folder of ["/usr/bin", `${ROOT}.tools/ffmpeg/bin`]) {
  testWith(
    `ffprobe ${folder}/ffmpeg`,
    `${
      folder === "/usr/bin" ? "the system's" : "a current, LGPL"
    } ffmpeg writes H.264 with the right colours`,
    async () => {
      using scratch = new Scratch();
      const path = `${scratch.path}/a.mp4`;
      assertEquals(
        (await cli(`--mode none -bg #e4002b -geom 64x64 --duration 0.2 --record ${path}`, {
          PATH: folder,
        })).stderr,
        "",
      );
      const tags = await output([
        "ffprobe",
        "-of",
        "csv=p=0",
        "-show_entries",
        "stream=codec_name,color_space,color_transfer,color_primaries",
        path,
      ]);
      assertEquals(tags.trim(), "h264,bt709,iec61966-2-1,bt709");
      (await decode(path)).last.mean.forEach((level, i) =>
        assertAlmostEquals(level, [0xe4, 0, 0x2b][i], 4)
      );
    },
  );
}

Deno.test("an ffmpeg with no H.264 at all names .webm", async () => {
  using scratch = new Scratch();
  scratch.write("ffmpeg", "#!/bin/sh\necho 'Encoders:'; echo ' V..... libvpx-vp9 '\n", 0o755);
  assertMatch(
    (await cli(`--record ${scratch.path}/a.mp4`, { PATH: scratch.path })).stderr,
    /no H\.264 encoder: record a \.webm/,
  );
});
