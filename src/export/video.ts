import { reasonOf } from "../platform/system/messages.ts";
import type { PendingFile } from "../platform/system/pending_file.ts";
import { hexColor } from "../options/colors.ts";
import type { Canvas } from "../raster/canvas.ts";
import type { Encoder } from "./encoder.ts";

/** For each format, encoders and their settings, the best first. */
const CODECS = {
  mp4: {
    libx264: "-preset veryfast -crf 18",
    libopenh264: "-b:v BITRATE -profile:v high",
    h264_videotoolbox: "-b:v BITRATE",
    h264_mf: "-b:v BITRATE",
  },
  webm: { "libvpx-vp9": "-deadline realtime -cpu-used 6 -row-mt 1 -crf 24 -b:v 0" },
};
/** Bits a second for each pixel, where an encoder has no setting for quality. */
const BITS_A_PIXEL = 14;
/** Newer versions of ffmpeg take the tags from the frames, and older ones from the flags. */
const TAGS = "setparams=colorspace=bt709:color_primaries=bt709:color_trc=iec61966-2-1:range=tv";
const COLOR = "-pix_fmt yuv420p -colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1";
const MAX_COMPLAINT = 4096;
/** Some versions exit with 0 after failing to write the end of the file. Other words do no harm. */
const UNFINISHED = /Error (writing trailer|closing file)/;

/** Streams raw frames to ffmpeg. */
export class VideoEncoder implements Encoder {
  readonly framesPerSecond = 60;
  readonly #path: string;
  readonly #frame: Uint8Array;
  readonly #ffmpeg: Deno.ChildProcess;
  readonly #input: WritableStreamDefaultWriter<Uint8Array>;
  readonly #complaint: Promise<string>;
  #hasEnded = false;

  constructor(file: PendingFile, canvas: Canvas, background: number, format: keyof typeof CODECS) {
    // H.264 as players know it has even sides, so an odd one gains a line of background.
    const fill = hexColor(background);
    const pad = format === "mp4" ? `pad=ceil(iw/2)*2:ceil(ih/2)*2:color=${fill},` : "";
    const flags = [
      "-loglevel error -xerror -y -f rawvideo -pixel_format bgr0",
      `-video_size ${canvas.width}x${canvas.height} -framerate ${this.framesPerSecond} -i pipe:0`,
      `-vf ${pad}scale=out_color_matrix=bt709:out_range=tv,format=yuv420p,${TAGS} ${COLOR}`,
      codecFor(format).replace("BITRATE", `${BITS_A_PIXEL * canvas.pixels.length}`),
      format === "mp4" ? "-movflags +faststart -f mp4" : "-f webm",
    ];
    this.#path = file.path;
    this.#frame = new Uint8Array(
      canvas.memory.buffer,
      canvas.pixels.byteOffset,
      canvas.pixels.byteLength,
    );
    // Without `file:`, a folder with a colon in its name would be taken for a protocol.
    this.#ffmpeg = spawn([...flags.join(" ").split(" "), `file:${file.temporaryPath}`]);
    this.#input = this.#ffmpeg.stdin.getWriter();
    this.#complaint = firstWords(this.#ffmpeg.stderr);
    this.#ffmpeg.status.then(() => this.#hasEnded = true);
  }

  addFrame(): Promise<void> {
    return this.#input.write(this.#frame).catch(() => this.#fail());
  }

  async finish(): Promise<void> {
    await this.#input.close().catch(() => this.#fail());
    const { success } = await this.#ffmpeg.status;
    if (!success || UNFINISHED.test(await this.#complaint)) await this.#fail();
  }

  async [Symbol.asyncDispose](): Promise<void> {
    if (!this.#hasEnded) this.#ffmpeg.kill("SIGKILL");
    await this.#ffmpeg.status;
  }

  async #fail(): Promise<never> {
    const { code, signal } = await this.#ffmpeg.status;
    const reason = (await this.#complaint).split("\n")[0] ||
      `it ended early (${signal ?? `exit code ${code}`})`;
    throw new Error(`ffmpeg could not write ${this.#path}: ${reason}`);
  }
}

/** The flags of the first encoder that works. Some systems list one that is only a stub. */
function codecFor(format: keyof typeof CODECS): string {
  const ask = (flags: string): Deno.CommandOutput =>
    withFfmpeg(() =>
      new Deno.Command("ffmpeg", { args: flags.split(" "), stdin: "null" }).outputSync()
    );
  const works = (name: string): boolean =>
    ask(`-loglevel error -f lavfi -i color=size=64x64 -frames:v 1 -c:v ${name} -f null -`).success;
  const codecs = Object.entries(CODECS[format]),
    listed = new TextDecoder().decode(ask("-hide_banner -encoders").stdout);
  // If it cannot even list them, its own complaint will say more than ours could.
  const [name, settings] = !listed.includes("Encoders:")
    ? codecs[0]
    : codecs.find(([name], i) => listed.includes(` ${name} `) && (i === 0 || works(name))) ?? [];
  if (name) return `-c:v ${name} ${settings}`;
  throw new Error(
    format === "mp4"
      ? "this ffmpeg has no H.264 encoder: record a .webm"
      : "this ffmpeg has no VP9 encoder: record an .mp4",
  );
}

function spawn(args: string[]): Deno.ChildProcess {
  return withFfmpeg(() =>
    new Deno.Command("ffmpeg", { args, stdin: "piped", stdout: "null", stderr: "piped" }).spawn()
  );
}

function withFfmpeg<T>(start: () => T): T {
  try {
    return start();
  } catch (error) {
    const reason = error instanceof Deno.errors.NotFound ? "was not found" : reasonOf(error);
    throw new Error(
      `video needs ffmpeg, which ${reason}: install it (on Debian, \`apt install ffmpeg\`), ` +
        "or record a .gif",
    );
  }
}

/** Drains a stream, and returns how it began. */
async function firstWords(stream: ReadableStream<Uint8Array>): Promise<string> {
  let text = "";
  for await (const chunk of stream) {
    if (text.length < MAX_COMPLAINT) text += new TextDecoder().decode(chunk);
  }
  return text.trim();
}
