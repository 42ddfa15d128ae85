// Live text that needs shaping. What Chromium draws with the same fonts is the right picture.
import { assert, assertEquals, assertMatch, assertRejects } from "@std/assert";
import { launchChromium } from "../../scripts/support/chromium.ts";
import { InputError } from "../../src/errors.ts";
import { over } from "../../src/image/pixel.ts";
import { parseSvg } from "../../src/logo/formats/svg_document.ts";
import { openSvg } from "../../src/platform/codecs/svg.ts";
import { testWith } from "../support/harness.ts";
import { logoOf, svg } from "../support/logo.ts";
import { Picture } from "../support/picture.ts";

const [WIDTH, HEIGHT] = [400, 120];
const text = (family, attributes, inside) =>
  `<text font-family="${family}" font-size="40" ${attributes}>${inside}</text>`;
const arabic = (attributes, inside = "مرحبا بالعالم") => text("DejaVu Sans", attributes, inside);
const CASES = [
  arabic('x="20" y="70"'),
  arabic('x="380" y="70" direction="rtl"', "شركة Acme 2030!"),
  arabic('x="20" y="70"', "Acme שלום (עולם) 12"),
  arabic('x="50%" y="50%" text-anchor="middle" dominant-baseline="middle"'),
  arabic('x="20" y="70" direction="rtl" text-anchor="end" letter-spacing="9"'),
  arabic('x="20" y="70"', 'مر<tspan fill="red">حبا</tspan> <tspan font-size=".6em">بكم</tspan>'),
  arabic('y="45"', '\n <tspan x="20">שלום</tspan>\n <tspan x="90" dy="1.2em">עולם</tspan>\n'),
  arabic('x="20" y="70" letter-spacing="6"', 'Go <tspan dx="30" dy="20">שלום</tspan>'),
  arabic('x="20" y="50" font-weight="bold" transform="rotate(8)" fill="none" stroke="blue"'),
  '<path id="p" d="M20 110Q200 0 380 110" fill="none"/>' +
  arabic('text-anchor="middle"', '<textPath href="#p" startOffset="50%">مرحبا بالعالم</textPath>'),
  `<clipPath id="c">${arabic('x="20" y="70"')}</clipPath>` +
  '<rect width="150" height="99" fill="green" clip-path="url(#c)"/>',
  text("Noto Sans Devanagari", 'x="20" y="70"', "हिन्दी क्षत्रिय किताब"),
  text("Noto Sans Thai", 'x="20" y="70"', "น้ำที่ป่า"),
  text("DejaVu Sans, Noto Color Emoji", 'x="20" y="70"', "Party 🎉"),
];

testWith(
  "chromium /usr/share/fonts/truetype/noto/NotoSansThai-Regular.ttf",
  "text that needs shaping is drawn as Chromium draws it",
  async () => {
    const browser = await launchChromium();
    const wrong = [];
    try {
      const page = await browser.newPage({ viewport: { width: WIDTH, height: HEIGHT } });
      for (const inside of CASES) {
        const size = `width="${WIDTH}" height="${HEIGHT}" text-rendering="geometricPrecision"`;
        const source = svg(inside, size);
        await page.setContent(`<meta charset="utf-8"><body style="margin:0">${source}`);
        const expected = Picture.fromPng(await page.screenshot());

        const root = parseSvg(source);
        const draw = await openSvg(root, (what) => wrong.push(what));
        const { pixels } = (await draw(root, WIDTH)).picture;
        const drawn = new Picture(WIDTH, HEIGHT, pixels.map((pixel) => over(pixel, -1)));
        const ink = expected.count((color) => color !== 0xffffff);
        assert(ink > 500, inside);
        const differences = drawn.differences(expected, 128);
        if (differences > 0.05 * ink) wrong.push(`${differences} of ${ink}: ${inside}`);
      }
    } finally {
      await browser.close();
    }
    assertEquals(wrong, []);
  },
);

Deno.test("what the layout cannot do is named, and too much text is refused", async () => {
  const shaped = (attributes, inside) => svg(`<text y="5" ${attributes}>${inside}</text>`);
  const { warnings } = await logoOf(shaped('rotate="9" font-size="2"', "aש"), "--image x");
  assertMatch(warnings.join(), /without the rotate of its text/);
  await assertRejects(() => logoOf(shaped("", "ש".repeat(5001))), InputError, "limit of 5000");
});
