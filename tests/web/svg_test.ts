// Chromium's drawing of an SVG is the right one.
import { assert, assertEquals } from "@std/assert";
import { launchChromium } from "../../scripts/support/chromium.ts";
import { fileInMemory } from "../../src/logo/formats/logo_file.ts";
import { readSvg } from "../../src/logo/formats/svg_document.ts";
import { openSvg } from "../../src/platform/codecs/svg.ts";
import { over } from "../../src/image/pixel.ts";
import { testWith } from "../support/harness.ts";
import { Picture } from "../support/picture.ts";

const box = (more = "") => `<rect x="8" y="8" width="30" height="20" ${more}/>`;
const styled = (sheet, inside = box('class="a" id="b"')) =>
  `<style>${sheet}</style><g>${inside}</g>`;
const GRADIENT =
  '<linearGradient id="g"><stop style="stop-color:hsl(10 90% 50%)"/><stop offset="1" stop-color="#00f8"/></linearGradient>';
const CASES = [
  '<ellipse cx="30" cy="30" rx="20" fill="red"/>',
  ...[
    "rgb(10 200 90 / 50%)",
    "hsl(200deg 80% 40%)",
    "hwb(40 10% 10%)",
    "oklch(0.7 0.12 150)",
    "lab(50 40 -30)",
    "color(display-p3 0.8 0.3 0.2)",
    "#f0a8",
    "RebeccaPurple",
    "color-mix(in oklab, red 30%, blue)",
    "light-dark(red, blue)",
  ]
    .flatMap((color) => [box(`fill="${color}"`), box(`style="fill:lime;fill:${color}"`)]),
  box('style="fill:red;fill:nonsense"'),
  box('style="FILL: Teal ; fill-opacity: 40%"'),
  box('fill="var(--none, orange)"'),
  box('style="color:rgb(0 99 200);fill:currentcolor"'),
  box('fill="red" style="transform:translateX(10px) rotate(0.05turn)"'),
  box('fill="red" transform="rotate(40)" style="transform-origin:center"'),
  GRADIENT + box(`style="fill:url('#g')"`),
  GRADIENT + box('fill="url(&quot;#g&quot;) red"'),
  styled(":root{--a:var(--b);--b:10 90 200}.a{fill:rgb(var(--a))}"),
  styled(".a{fill:red!important}#b{fill:blue}", box('class="a" id="b" style="fill:lime"')),
  styled("#b{fill:blue}g>.a:not(.c){fill:red}"),
  styled(
    "[id=b]{fill:red}@media (prefers-color-scheme:dark){.a{fill:blue}}@media screen{.a{stroke:lime;stroke-width:4px}}",
  ),
  styled("<![CDATA[/* c */rect:nth-child(1){fill:red;width:50px;rx:9px}]]>"),
  styled("path{d:path('M5 5H60V30z');fill:red}", '<path d="M0 0H1V1z"/>'),
  `<mask id="m" style="mask-type:alpha">${box()}</mask><circle r="30" fill="red" style="mask:url('#m')"/>`,
  `${box('fill="yellow"')}<circle r="30" fill="cyan" style="mix-blend-mode:multiply"/>`,
  `${box('fill="red"')}<g transform="translate(900)"><g opacity=".5">${box()}</g></g>`,
];

testWith("chromium", "modern CSS in an SVG is drawn as Chromium draws it", async () => {
  const browser = await launchChromium(), wrong = [];
  try {
    const page = await browser.newPage({ viewport: { width: 64, height: 64 } });
    for (const inside of CASES) {
      const text = `<svg xmlns="http://www.w3.org/2000/svg" width="64" height="64">${inside}</svg>`;
      await page.setContent(
        `<body style="margin:0"><img src="data:image/svg+xml,${encodeURIComponent(text)}">`,
      );
      const root = readSvg(fileInMemory("a", new TextEncoder().encode(text))), lacks = [];
      const { pixels } = (await (await openSvg(root, (what) =>
        lacks.push(what)))(root, 64)).picture;
      const expected = Picture.fromPng(await page.screenshot());
      assert(expected.count(0xffffff) < 3900, inside);
      if (
        lacks.length > 0 ||
        new Picture(64, 64, pixels.map((pixel) => over(pixel, -1))).differences(expected, 6) > 130
      ) wrong.push(inside);
    }
  } finally {
    await browser.close();
  }
  assertEquals(wrong, []);
});
