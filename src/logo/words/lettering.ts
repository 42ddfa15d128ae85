import { nameCharacters } from "../../errors.ts";
import type { Options } from "../../options/table.ts";
import { MAX_PICTURE_SIDE, shrink, trim } from "../../raster/picture.ts";
import { WHITE } from "../../raster/pixel.ts";
import type { Logo, Readout } from "../../scene/mode.ts";
import type { Reading } from "../formats/decoders.ts";
import { logoMaker } from "../read_logo.ts";
import { largestSize, setBlock } from "./block.ts";
import { PieceSetter } from "./pieces.ts";
import { wrap } from "./wrap.ts";

/** What `--text` and `--clock` ask for. */
export interface Lettering {
  /** The words, for a screen this many times as wide as high. */
  readonly words?: (aspect: number) => Logo;
  readonly clock?: Readout;
}

/** `readTime` is the shell's, and gives the hours and minutes. */
export async function readLettering(
  options: Options,
  { decoders, warn }: Reading,
  readTime: () => string,
): Promise<Lettering> {
  const { text, clock, depth, foreground } = options;
  if (text === null && !clock) return {};
  const type = await decoders.type(options["font-family"], warn);
  const lacks = type.lacks(text ?? "");
  if (lacks.length > 0) {
    warn(`no installed font can draw ${nameCharacters(lacks)}: add one that can`);
  }
  const logoOf = await logoMaker(depth),
    made = new Map<string, Logo>(),
    pieces = clock && new PieceSetter(type);
  const words = (aspect: number): Logo => {
    const lines = wrap(text!, aspect, type), key = lines.join("\n");
    if (!made.has(key)) {
      const colored = type.set(text!, 4, WHITE).isColored;
      const block = setBlock(lines, largestSize(lines, type), colored ? foreground : WHITE, type);
      const picture = trim(block) ?? { width: 1, height: 1, pixels: Int32Array.of(-1) };
      made.set(key, { ...logoOf(shrink(picture, MAX_PICTURE_SIDE)), colored });
    }
    return made.get(key)!;
  };
  return {
    ...text !== null && { words },
    ...pieces && { clock: { period: 60_000, read: () => pieces.set(readTime().trim()) } },
  };
}

/** A time of day as five characters. With no locale it is the platform's. */
export function timeFormatOf(locale?: string): (hours: number, minutes: number) => string {
  const isHalved = new Intl.DateTimeFormat(locale, { hour: "numeric" }).resolvedOptions().hour12;
  return (hours, minutes) => {
    const hour = isHalved ? `${hours % 12 || 12}`.padStart(2) : `${hours}`.padStart(2, "0");
    return `${hour}:${`${minutes}`.padStart(2, "0")}`;
  };
}
