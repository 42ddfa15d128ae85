import type { Options } from "../options/table.ts";
import type { Artwork, Logo, Readout } from "../scene/mode.ts";
import type { Reading } from "./formats/decoders.ts";
import { logoMaker } from "./read_logo.ts";
import { figuresOf, pictureOfWords, wrap } from "./words.ts";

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
  const { text, clock, depth } = options;
  if (text === null && !clock) return {};
  const setLine = await decoders.type(`${text ?? ""}0123456789:`, options["font-family"], warn);
  const logoOf = await logoMaker(depth),
    made = new Map<string, Logo>(),
    figures = clock &&
      new Map(
        Array.from(
          figuresOf(setLine),
          ([character, picture]): [string, Artwork] => [character, { picture, isColored: false }],
        ),
      );
  const words = (aspect: number): Logo => {
    const lines = wrap(text!, aspect).join("\n");
    if (!made.has(lines)) {
      made.set(lines, { ...logoOf(pictureOfWords(text!, aspect, setLine)), colored: false });
    }
    return made.get(lines)!;
  };
  return {
    ...text !== null && { words },
    ...figures &&
      {
        clock: {
          period: 60_000,
          read: () => [...readTime().trim()].map((each) => figures.get(each)!),
        },
      },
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
