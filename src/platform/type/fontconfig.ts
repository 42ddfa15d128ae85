import type { FontChoice } from "../../image/typesetter.ts";
import { readLimited } from "../files/files.ts";
import { coverageOf, type Font, FONT_FILE, type Matches, MAX_FONT_BYTES } from "./font.ts";

/** Fontconfig's weights, indexed by the CSS weight divided by 100. */
const WEIGHTS = [0, 0, 40, 50, 80, 100, 180, 200, 205, 210];
const FORMAT = "%{file}\t%{index}\t%{family}\t%{color}\t%{charset}\n";
/**
 * The low 16 bits of an index select the face, and the high bits an instance of a variable font.
 */
const FACE = 0xffff;

/** Returns null if fontconfig is not installed. A generic family always counts as found. */
export async function askFontconfig(
  { family, weight, isItalic }: FontChoice,
  isGeneric: boolean,
): Promise<Matches | null> {
  const style = `:weight=${WEIGHTS[Math.round(weight / 100)]}:slant=${isItalic ? 100 : 0}`;
  const name = family.replace(/^ui-|^system-ui$/, "").replaceAll(/[\\:,-]/g, "\\$&").replaceAll(
    "\0",
    "",
  );
  const [rows, emoji, usual] = await Promise.all([
    match("--sort", "--", name + style),
    match("--", "emoji:color=true"),
    isGeneric ? [] : match("--", `no such family${style}`),
  ]);
  if (rows.length === 0) return null;
  // Fontconfig always returns some font. If that differs from its answer for a made-up family, it
  // is the requested font or a known substitute.
  const [, , names] = rows[0];
  return {
    isThere: names !== usual[0]?.[2] ||
      names.toLowerCase().split(",").includes(family.toLowerCase()),
    fonts: [...rows, ...emoji].filter(([file]) => FONT_FILE.test(file)).map(fontOf),
  };
}

function fontOf([file, index, names, color, ranges]: string[]): Font {
  return {
    family: names.split(",")[0],
    index: Number(index) & FACE,
    isColored: color === "True",
    isVariable: Number(index) > FACE,
    read: () => readLimited(file, MAX_FONT_BYTES),
    has: coverageOf(ranges),
  };
}

async function match(...args: string[]): Promise<string[][]> {
  try {
    const { stdout } = await new Deno.Command("fc-match", {
      args: ["--format", FORMAT, ...args],
      stderr: "null",
    }).output();
    return new TextDecoder().decode(stdout).split("\n").filter(Boolean).map((line) =>
      line.split("\t")
    );
  } catch {
    return [];
  }
}
