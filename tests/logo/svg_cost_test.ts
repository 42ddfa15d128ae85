import { assert, assertEquals } from "@std/assert";
import { parseSvg } from "../../src/logo/formats/svg_document.ts";
import { withDrawing } from "../../src/platform/codecs/resvg.ts";
import { openSvg } from "../../src/platform/codecs/svg.ts";
import { affordableSide } from "../../src/platform/codecs/svg_cost.ts";
import { svg } from "../support/logo.ts";

const square = (side, more = "") => `<rect width="${side}" height="${side}" ${more}/>`;
const filtered = (primitive, side = 9) =>
  `<filter id="f">${primitive}</filter>${square(side, 'filter="url(#f)"')}`;
const BLUR = '<feGaussianBlur stdDeviation="0.2"/>';
const GRADIENT =
  '<linearGradient id="g"><stop/><stop offset="1" stop-color="red"/></linearGradient>';

const sideOf = (inside) =>
  affordableSide(parseSvg(withDrawing(svg(inside), {}, (drawing) => drawing.toString())), 2048);

Deno.test("an SVG with a shadow, or with many small or unseen parts, gets the full size", () => {
  const light = [
    filtered("<feDropShadow/>"),
    GRADIENT + square(0.1, 'fill="url(#g)" opacity=".5"').repeat(2000),
    filtered(BLUR, 0.5).repeat(50),
    square(9, 'x="99" fill-opacity=".5"').repeat(500),
  ];
  assertEquals(light.map(sideOf), light.map(() => 2048));
});

Deno.test("each kind of heavy work lowers the size, and more of it lowers the size further", () => {
  const zigzag = `<path d="M0 0${"L9 9L0 0".repeat(100)}"/>`;
  const kinds = [
    (count) => filtered(BLUR.repeat(count)),
    (count) => filtered(`<feTurbulence numOctaves="${count}"/>`),
    (count) => filtered(`<feMorphology radius="${count / 200}"/>`),
    (count) => GRADIENT + square(9, 'fill="url(#g)"').repeat(count),
    (count) => square(9, 'opacity=".5"').repeat(count),
    (count) => `<mask id="m">${filtered(BLUR.repeat(count))}</mask>${square(9, 'mask="url(#m)"')}`,
    (count) => zigzag.repeat(3 * count),
  ];
  for (const kind of kinds) {
    const [some, more] = [20, 80].map((count) => sideOf(kind(count)));
    assert(some < 2048 && more < some && more >= 240, `${some}, ${more}: ${kind(1)}`);
  }
});

Deno.test("a filtered SVG has the same size on a machine that is a thousand times as slow", async () => {
  const root = parseSvg(svg(filtered(BLUR)));
  const draw = await openSvg(root, () => {});
  const now = performance.now.bind(performance);
  performance.now = () => 1000 * now();
  try {
    assertEquals((await draw(root, 400)).picture.width, 400);
  } finally {
    delete performance.now;
  }
});
