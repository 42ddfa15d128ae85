// Inter, under the SIL Open Font License, in the parts that its package cuts it into.
import cyrillic from "@fontsource/inter/files/inter-cyrillic-700-normal.woff2" with {
  type: "bytes",
};
import greek from "@fontsource/inter/files/inter-greek-700-normal.woff2" with { type: "bytes" };
import regular from "@fontsource/inter/files/inter-latin-400-normal.woff2" with { type: "bytes" };
import latin from "@fontsource/inter/files/inter-latin-700-normal.woff2" with { type: "bytes" };
import extended from "@fontsource/inter/files/inter-latin-ext-700-normal.woff2" with {
  type: "bytes",
};
import ranges from "@fontsource/inter/unicode.json" with { type: "json" };
import { coverageOf, type Font } from "./font.ts";

const fontOf = (source: Uint8Array, part: keyof typeof ranges): Font => ({
  family: "Inter",
  source,
  has: coverageOf(ranges[part]),
});
const OTHERS = [
  fontOf(extended, "latin-ext"),
  fontOf(cyrillic, "cyrillic"),
  fontOf(greek, "greek"),
];
const [REGULAR, BOLD] = [regular, latin].map((source) => [fontOf(source, "latin"), ...OTHERS]);

export function bundledFonts(isBold: boolean): Font[] {
  return isBold ? BOLD : REGULAR;
}
