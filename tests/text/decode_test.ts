import { assertEquals } from "@std/assert";
import { fileInMemory } from "../../src/logo/formats/logo_file.ts";
import { decodePieces, decodeText } from "../../src/text/decode.ts";
import { forEachLine } from "../../src/text/lines.ts";
import { savedForms } from "../support/harness.ts";

const ENCODINGS = ["bom", "latin1", "utf16le", "utf16be", "unmarkedUtf16"];
const inPieces = (bytes) => [...decodePieces(fileInMemory("a", bytes))].join("");

Deno.test("one accent is enough to tell the encodings apart, wherever it stands", () => {
  const numbers = "v 1 2 3\n".repeat(8191);
  const prose = "the quick brown fox and the lazy dog are in the ".repeat(9);
  // The last three put the accent on each side of the cut between two pieces.
  for (const before of ["", "text: ", prose, ...[6, 7, 8].map((n) => numbers + "#".repeat(n))]) {
    const text = `${before}é\n`;
    const forms = { ...savedForms(text), utf8: new TextEncoder().encode(text) };
    for (const name of [...ENCODINGS, "utf8"]) {
      assertEquals(decodeText(forms[name]), text, name);
      assertEquals(inPieces(forms[name]), text, name);
    }
  }
});

Deno.test("a zero byte at the end of a model does not turn the model into UTF-16", () => {
  const text = `${"v 1 2 3\n".repeat(9000)}\0`;
  assertEquals(inPieces(new TextEncoder().encode(text)), text);
});

Deno.test("a backslash continues a line, but never a comment", () => {
  const lines = [];
  forEachLine(
    ["# C:\\Signs\\\r", "\na \\\n# b\n\nc"],
    { comment: /^#/, joiner: "", origin: "a" },
    (line, number) => lines.push(`${number}:${line}`),
  );
  assertEquals(lines, ["1:# C:\\Signs\\", "2:a # b", "5:c"]);
});
