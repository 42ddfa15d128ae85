// Inter, under the SIL Open Font License. Its package splits the font into Unicode subsets.
import cyrillic from "@fontsource/inter/files/inter-cyrillic-700-normal.woff" with {
  type: "bytes",
};
import greek from "@fontsource/inter/files/inter-greek-700-normal.woff" with { type: "bytes" };
import regular from "@fontsource/inter/files/inter-latin-400-normal.woff" with { type: "bytes" };
import latin from "@fontsource/inter/files/inter-latin-700-normal.woff" with { type: "bytes" };
import extended from "@fontsource/inter/files/inter-latin-ext-700-normal.woff" with {
  type: "bytes",
};
import ranges from "@fontsource/inter/unicode.json" with { type: "json" };
import { unzlibSync } from "fflate";
import { viewOf } from "../../logo/formats/logo_file.ts";
import { coverageOf, type Font } from "./font.ts";

const fontOf = (source: Uint8Array, part: keyof typeof ranges): Font => ({
  family: "Inter",
  index: 0,
  isColored: false,
  isVariable: false,
  read: () => unpack(source),
  has: coverageOf(ranges[part]),
});
const OTHERS = [
  fontOf(extended, "latin-ext"),
  fontOf(cyrillic, "cyrillic"),
  fontOf(greek, "greek"),
];
const [REGULAR, BOLD] = [regular, latin].map((source) => [fontOf(source, "latin"), ...OTHERS]);

export function bundledFonts(weight: number): Font[] {
  return weight >= 600 ? BOLD : REGULAR;
}

/** Converts WOFF to a plain font. WOFF has the same tables, each deflated. */
function unpack(woff: Uint8Array): Uint8Array {
  const from = viewOf(woff);
  const count = from.getUint16(12);
  const font = new Uint8Array(from.getUint32(16));
  const to = viewOf(font);
  to.setUint32(0, from.getUint32(4));
  to.setUint16(4, count);
  for (let table = 0, at = 12 + 16 * count; table < count; table++) {
    const [tag, start, packed, length, sum] = [0, 4, 8, 12, 16].map((field) =>
      from.getUint32(44 + 20 * table + field)
    );
    const bytes = woff.subarray(start, start + packed);
    [tag, sum, at, length].forEach((value, field) =>
      to.setUint32(12 + 16 * table + 4 * field, value)
    );
    font.set(packed < length ? unzlibSync(bytes) : bytes, at);
    at += length + 3 & ~3;
  }
  return font;
}
