import { reasonOf } from "../platform/process/messages.ts";
import type { PendingFile } from "../platform/files/pending_file.ts";
import { hexColor } from "../options/colors.ts";
import type { Encoder, Footage } from "./encoder.ts";

/** The encoders for each format, best first, with their ffmpeg flags. */
const CODECS = {
  mp4: {
    libx264: "-preset veryfast -crf 18",
    libopenh264: "-b:v BITRATE -profile:v high",
    h264_videotoolbox: "-b:v BITRATE",
    h264_mf: "-b:v BITRATE",
  },
  webm: { "libvpx-vp9": "-deadline realtime -cpu-used 6 -row-mt 1 -crf 24 -b:v 0" },
};
type Format = keyof typeof CODECS;

/** The bitrate, in bits per second per pixel, for encoders that have no constant-quality mode. */
const BITS_PER_PIXEL = 14;
/**
 * Newer versions of ffmpeg take the colour tags from the frames (TAGS), older ones from flags
 * (COLOR).
 */
const TAGS = "setparams=colorspace=bt709:color_primaries=bt709:color_trc=iec61966-2-1:range=tv";
const COLOR = "-pix_fmt yuv420p -colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1";
const FRAME_RATE = 60;
const MAX_ERROR_LENGTH = 4096;
/**
 * Some versions of ffmpeg exit with 0 after failing to finish the file, and only print this error.
 * Any other output of a successful run is harmless.
 */
const UNFINISHED = /Error (writing trailer|closing file)/;

/** Streams raw frames to ffmpeg. */
export class VideoEncoder implements Encoder {
  readonly framesPerSecond: number;
  readonly #path: string;
  readonly #frame: Uint8Array;
  readonly #ffmpeg: Deno.ChildProcess;
  readonly #input: WritableStreamDefaultWriter<Uint8Array>;
  readonly #errorText: Promise<string>;
  #hasEnded = false;

  /** `stop` kills ffmpeg, because a stalled ffmpeg would otherwise keep us from exiting. */
  static async open(
    file: PendingFile,
    footage: Footage,
    format: Format,
    stop: AbortSignal,
  ): Promise<VideoEncoder> {
    try {
      return new VideoEncoder(file, footage, format, await codecFor(format, stop), stop);
    } catch (error) {
      throw stop.aborted ? file.interruption : error;
    }
  }

  private constructor(
    file: PendingFile,
    { canvas, background, maxFps }: Footage,
    format: Format,
    codec: string,
    stop: AbortSignal,
  ) {
    this.framesPerSecond = Math.min(maxFps, FRAME_RATE);
    // Players expect H.264 to have an even width and height, so an odd side is padded with
    // background.
    const fill = hexColor(background);
    const pad = format === "mp4" ? `pad=ceil(iw/2)*2:ceil(ih/2)*2:color=${fill},` : "";
    const flags = [
      "-loglevel error -xerror -y -f rawvideo -pixel_format bgr0",
      `-video_size ${canvas.width}x${canvas.height} -framerate ${this.framesPerSecond} -i pipe:0`,
      `-vf ${pad}scale=out_color_matrix=bt709:out_range=tv,format=yuv420p,${TAGS} ${COLOR}`,
      codec.replace("BITRATE", `${BITS_PER_PIXEL * canvas.pixels.length}`),
      format === "mp4" ? "-movflags +faststart -f mp4" : "-f webm",
    ];
    this.#path = file.path;
    this.#frame = new Uint8Array(
      canvas.memory.buffer,
      canvas.pixels.byteOffset,
      canvas.pixels.byteLength,
    );
    // Without `file:`, a folder with a colon in its name would be taken for a protocol.
    this.#ffmpeg = spawn([...flags.join(" ").split(" "), `file:${file.temporaryPath}`], stop);
    this.#input = this.#ffmpeg.stdin.getWriter();
    this.#errorText = readStart(this.#ffmpeg.stderr);
    this.#ffmpeg.status.then(() => this.#hasEnded = true);
  }

  addFrame(): Promise<void> {
    return this.#input.write(this.#frame).catch(() => this.#fail());
  }

  async finish(): Promise<void> {
    await this.#input.close().catch(() => this.#fail());
    const { success } = await this.#ffmpeg.status;
    if (!success || UNFINISHED.test(await this.#errorText)) await this.#fail();
  }

  async [Symbol.asyncDispose](): Promise<void> {
    if (!this.#hasEnded) this.#ffmpeg.kill("SIGKILL");
    await this.#ffmpeg.status;
  }

  async #fail(): Promise<never> {
    const { code, signal } = await this.#ffmpeg.status;
    const reason = (await this.#errorText).split("\n")[0] ||
      `it ended early (${signal ?? `exit code ${code}`})`;
    throw new Error(`ffmpeg could not write ${this.#path}: ${reason}`);
  }
}

/** The flags of the first encoder that works. Some systems list an encoder that is only a stub. */
async function codecFor(format: Format, stop: AbortSignal): Promise<string> {
  const ask = async (flags: string): Promise<Deno.CommandOutput> => {
    const ffmpeg = spawn(flags.split(" "), stop, "piped");
    await ffmpeg.stdin.close();
    return await ffmpeg.output();
  };
  const works = async (name: string): Promise<boolean> =>
    (await ask(`-loglevel error -f lavfi -i color=size=64x64 -frames:v 1 -c:v ${name} -f null -`))
      .success;
  const listed = new TextDecoder().decode((await ask("-hide_banner -encoders")).stdout);
  for (const [i, [name, settings]] of Object.entries(CODECS[format]).entries()) {
    // If ffmpeg cannot even list its encoders, go ahead: its own error will say more than ours
    // could.
    const isFit = !listed.includes("Encoders:") ||
      (listed.includes(` ${name} `) && (i === 0 || await works(name)));
    if (isFit) return `-c:v ${name} ${settings}`;
  }
  throw new Error(
    format === "mp4"
      ? "this ffmpeg has no H.264 encoder: record a .webm"
      : "this ffmpeg has no VP9 encoder: record an .mp4",
  );
}

function spawn(
  args: string[],
  stop: AbortSignal,
  stdout: "null" | "piped" = "null",
): Deno.ChildProcess {
  stop.throwIfAborted();
  try {
    const ffmpeg = new Deno.Command("ffmpeg", { args, stdin: "piped", stdout, stderr: "piped" })
      .spawn();
    const kill = (): void => ffmpeg.kill("SIGKILL");
    stop.addEventListener("abort", kill);
    ffmpeg.status.then(() => stop.removeEventListener("abort", kill));
    return ffmpeg;
  } catch (error) {
    const reason = error instanceof Deno.errors.NotFound ? "was not found" : reasonOf(error);
    throw new Error(
      `video needs ffmpeg, which ${reason}: install it (on Debian, \`apt install ffmpeg\`), ` +
        "or record a .gif",
    );
  }
}

/** Reads a stream to its end, and returns the start of the text. */
async function readStart(stream: ReadableStream<Uint8Array>): Promise<string> {
  let text = "";
  for await (const chunk of stream) {
    if (text.length < MAX_ERROR_LENGTH) text += new TextDecoder().decode(chunk);
  }
  return text.trim();
}
