import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { inksOn } from "../../src/content/inks.ts";
import { gridOf } from "../../src/content/layout/grid.ts";
import { layOut, sharedHeadingSize } from "../../src/content/layout/lay_out.ts";
import { wrapWithin } from "../../src/content/words/wrap.ts";
import { POSITIONS } from "../../src/options/content_values.ts";
import { contrastOf, WORDS } from "../support/content.ts";
import { property } from "../support/harness.ts";

const { fonts } = WORDS;
const WIDE = { width: 1920, height: 1080 }, UPRIGHT = { width: 1080, height: 1920 };
const NOTHING = { logo: null, heading: null, list: [], readout: null, hasCode: false };
const pageOf = (more) => ({
  ...WIDE,
  fill: null,
  position: "center",
  foot: 0,
  headingSize: null,
  ...more,
});
const layoutOf = (parts, page) => layOut({ ...NOTHING, ...parts }, pageOf(page), fonts);
const plain = (text) => text.replace(/^[\u200e\u200f]/, "");
const linesOf = (heading, page) => layoutOf({ heading }, page).items.map(({ text }) => plain(text));

/** The rectangle of an item's ink, or of its room. */
function boxOf(item) {
  if (item.kind !== "text") {
    return { left: item.x, top: item.y, right: item.x + item.width, bottom: item.y + item.height };
  }
  const { text, style, size, x, y } = item, [above, below] = fonts.inkOf(text, style);
  return {
    left: x,
    right: x + size * fonts.widthOf(text, style),
    top: y - size * above,
    bottom: y + size * below,
  };
}

const word = fc.stringMatching(/^[A-Za-z]{1,12}$/);
const phrase = fc.array(word, { minLength: 1, maxLength: 6 }).map((words) => words.join(" "));
const price = fc.integer({ min: 5, max: 20000 }).map((cents) => (cents / 100).toFixed(2));
const anyParts = fc.record({
  logo: fc.option(fc.record({ aspect: fc.constantFrom(0.4, 1, 3, 9), weight: fc.constant(1) })),
  heading: phrase,
  list: fc.array(fc.tuple(phrase, word, price).map((cells) => cells.join("  ")), { maxLength: 40 }),
  readout: fc.option(fc.constantFrom("9:41", "2d 03:04:05")),
  hasCode: fc.boolean(),
});
const anyPage = fc.record({
  screen: fc.constantFrom(WIDE, UPRIGHT, { width: 3440, height: 1440 }, {
    width: 800,
    height: 800,
  }),
  fill: fc.constantFrom(null, null, 0.2, 0.6, 1),
  position: fc.constantFrom(...POSITIONS),
});

property(
  "all parts lie inside a television's safe area and their share of the screen, and none overlap",
  [anyParts, anyPage],
  (parts, { screen, ...page }) => {
    const { items, bounds } = layoutOf(parts, { ...screen, ...page }), boxes = items.map(boxOf);
    const { width, height } = screen, share = page.fill ?? 1;
    assert(bounds.width <= share * width + 0.01 && bounds.height <= share * height + 0.01);
    boxes.forEach((box, i) => {
      assert(
        box.left >= 0.05 * width && box.right <= 0.95 * width && box.top >= 0.05 * height &&
          box.bottom <= 0.95 * height,
      );
      const overlaps = (other) =>
        box.left < other.right - 0.01 && other.left < box.right - 0.01 && box.top < other.bottom &&
        other.top < box.bottom;
      assertEquals(boxes.slice(0, i).filter(overlaps), []);
    });
  },
  25,
);

Deno.test("content stands in each of the nine places, with even margins", () => {
  for (const position of POSITIONS) {
    const { x, y, width, height } = layoutOf({ readout: "9:41" }, { fill: 0.2, position }).bounds;
    const margins = { left: x, top: y, right: 1920 - x - width, bottom: 1080 - y - height };
    for (const side in margins) {
      assertEquals(
        Math.round(margins[side]) === 109,
        position.includes(side),
        `${position} ${side}`,
      );
    }
  }
});

Deno.test("columns line up, prices align on the right, and a list from the right is mirrored", () => {
  const cellsOf = (list) => {
    const items = layoutOf({ heading: list[0].split(" ")[0], list }).items;
    const figures = items.filter(({ style }) => style === "figures");
    const ends = [...new Set(figures.map(({ y }) => y))].map((row) =>
      Math.max(...figures.filter(({ y }) => y === row).map((item) => boxOf(item).right))
    );
    return { names: items.filter(({ style }) => style === "body").map(boxOf), ends };
  };
  const isEven = (values) => values.length === 3 && Math.max(...values) - Math.min(...values) < 0.5;
  const latin = cellsOf(["Porridge  with honey  3.50", "Eggs  on toast  16.00", "Tea  2.00"]);
  assert(
    isEven(latin.names.map(({ left }) => left)) && isEven(latin.ends) &&
      latin.ends[0] > latin.names[0].right,
  );
  const arabic = cellsOf(["شاي  بالنعناع  3.50", "قهوة عربية  بالهيل  16.00", "ماء  2.00"]);
  assert(
    isEven(arabic.names.map(({ right }) => right)) && isEven(arabic.ends) &&
      arabic.ends[0] < arabic.names[0].left,
  );
});

Deno.test("a heading is larger than its list, and a long list on a wide screen takes several tables", () => {
  const list = Array.from({ length: 40 }, (_, i) => `Dish number ${i}  ${i}.50`);
  const { items, isLegible } = layoutOf({ heading: "Menu", list });
  const [heading, ...names] = items.filter(({ text }) => /[a-z]/.test(text ?? ""));
  assert(
    isLegible && heading.size > 2 * names[0].size && new Set(names.map(({ x }) => x)).size > 1,
  );
  assertEquals(
    layoutOf({ list: list.map((line) => `${"very ".repeat(40)}${line}`) }).isLegible,
    false,
  );
});

Deno.test("the user's lines, passwords and links stay whole, and no short word stands alone", () => {
  assertEquals(linesOf("Today\\n11:00 Signals in depth, Room 2\\n12:30 Lunch", UPRIGHT), [
    "Today",
    "11:00 Signals in depth, Room 2",
    "12:30 Lunch",
  ]);
  for (
    const token of ["DevConf-Guest", "https://example.com/menu/today?table=4", "p@ss/w0rd-2027!x"]
  ) {
    assert(linesOf(`Join ${token} now`, UPRIGHT).some((line) => line.includes(token)), token);
  }
  for (const screen of [WIDE, UPRIGHT]) {
    for (
      const text of [
        "Keynote in",
        "Quiz night in",
        "Welcome to DevConf",
        "A very warm welcome to all of you",
      ]
    ) {
      assertEquals(linesOf(text, screen).filter((line) => line.length <= 3), [], text);
    }
  }
});

Deno.test("every time is equally wide, whatever its digits", () => {
  const [narrow, wide] = ["11:11", "08:48"].map((readout) => layoutOf({ readout }).bounds.width);
  assertAlmostEquals(narrow, wide, 1e-6);
});

Deno.test("the slides of a sign share the size of their headings", () => {
  const slides = [
    { heading: "Harbour Cafe", logo: { aspect: 1, weight: 1 } },
    { heading: "Breakfast", list: ["Porridge  with honey  3.50", "Eggs  on sourdough  6.00"] },
    { heading: "Guest wifi", hasCode: true },
    { heading: "Quiz night in", readout: "1:00:00" },
    { heading: "Hi" },
  ].map((parts) => ({ ...NOTHING, ...parts }));
  for (const screen of [WIDE, UPRIGHT]) {
    const headingSize = sharedHeadingSize(slides, pageOf(screen), fonts);
    assertEquals(
      slides.map((parts) => layoutOf(parts, { ...screen, headingSize }).headingSize),
      slides.map(() => headingSize),
    );
  }
});

Deno.test("logos of any shape have about the same area", () => {
  const areas = [0.7, 1, 2, 5].map((aspect) => layoutOf({ logo: { aspect, weight: 1 } }).bounds)
    .map(({ width, height }) => width * height);
  assert(Math.min(...areas) > 0.75 * Math.max(...areas), `${areas}`);
});

const color = fc.integer({ min: 0, max: 0xffffff });
property("words have a contrast of 4.5 with any scene, in any colours", [
  color,
  fc.option(color),
  color,
  color,
], (background, given, hue, scene) => {
  const { primary, accent, detail, quiet } = inksOn(background, given, hue);
  const rest = 1 - (quiet >>> 24) / 255;
  for (const pixel of [scene, 0, 0xffffff]) {
    const behind = [16, 8, 0].reduce(
      (sum, shift) =>
        sum | Math.round((quiet >> shift & 255) + rest * (pixel >> shift & 255)) << shift,
      0,
    );
    for (const ink of [primary, accent, detail]) assert(contrastOf(ink, behind) >= 4.5);
  }
}, 500);

Deno.test("the words stay where they are while the logos of a folder change", () => {
  for (const screen of [WIDE, UPRIGHT]) {
    const places = [0.6, 1, 3, 9].map((aspect) =>
      layoutOf({
        heading: "Thanks to our sponsors",
        logo: { aspect, weight: 1 },
        hasLogoSlot: true,
      }, screen)
        .items.filter(({ kind }) => kind === "text")
    );
    for (const place of places) assertEquals(place, places[0]);
  }
});

Deno.test("an agenda on an upright screen puts its details beneath each name, in larger type", () => {
  const list = Array.from(
    { length: 8 },
    (_, i) => `${9 + i}:00  Building resilient teams in hard times  A speaker  Main hall`,
  );
  const { items } = layoutOf({ heading: "Talks", list }, { ...UPRIGHT, headingSize: 145 });
  assert(items.some(({ text }) => text?.endsWith("A speaker · Main hall")));
  assert(items.find(({ style }) => style === "body").size > 0.03 * UPRIGHT.width);
});

Deno.test("a row with an empty cell keeps its other cells in their columns", () => {
  const rowsOf = (...lines) => gridOf(lines).texts.map((row) => row.join("|"));
  assertEquals(rowsOf("Small\tLarge", "Espresso\t2.50", "Latte\t3.20\t3.80"), [
    "|Small|Large",
    "Espresso|2.50|",
    "Latte|3.20|3.80",
  ]);
  assertEquals(rowsOf("9:00\tOpening\tHall", "14:00\t\tRoom 3")[1], "14:00||Room 3");
  assertEquals(rowsOf("Eggs  on toast  6", "Pancakes  from 4")[1], "Pancakes||from 4");
  assertEquals(rowsOf("Porridge\t3.50", "Tea\t\t\t2.00"), ["Porridge|3.50", "Tea|2.00"]);
});

Deno.test("prices and hours are figures, also with a word beside them or among them", () => {
  for (
    const values of [["3.50", "from 4"], ["480円（税込）"], ["9am to 5pm", "Closed", "Closed"]]
  ) {
    assertEquals(gridOf(values.map((value) => `Name  ${value}`)).holdsFigures, [false, true]);
  }
  assertEquals(gridOf(["9:00  Room 1", "9:30  Room 2"]).holdsFigures, [true, false]);
});

Deno.test("a range of times in Arabic digits is set as one piece", () => {
  const range = "٩:٣٠ - ١١:٤٥";
  assert(layoutOf({ list: [`فطور  ${range}`] }).items.some(({ text }) => text === range));
});

const itemOf = ({ items }, text) => items.find((item) => item.text && plain(item.text) === text);

Deno.test("a list's own script decides whether it is mirrored", () => {
  const layout = layoutOf({ heading: "Cafe Nimrod", list: ["קפה  7"] });
  assert(itemOf(layout, "קפה").x > itemOf(layout, "7").x);
});

Deno.test("a subheading stays above its rows when a list takes two tables", () => {
  const dishes = (count) => Array.from({ length: count }, (_, i) => `Dish ${count}-${i}  9`);
  const layout = layoutOf({
    heading: "Menu",
    list: ["Starters", ...dishes(4), "Mains", ...dishes(6)],
  });
  const [starters, mains] = ["Starters", "Mains"].map((text) => itemOf(layout, text));
  assert(mains.x > starters.x && mains.x === itemOf(layout, "Dish 6-0").x);
});

Deno.test("one long cell is wrapped, so that it does not shrink the whole list", () => {
  const long = "Slow-roasted shoulder of lamb with rosemary potatoes, winter greens and gravy";
  const layout = layoutOf({ heading: "Specials", list: [`${long}  24`, "Soup  5"] }, UPRIGHT);
  assert(itemOf(layout, "Soup").size > 0.035 * UPRIGHT.width);
});

Deno.test("a long link or date does not shrink the code and the logo", () => {
  const heading = "Our menu\\nhttps://www.harbour-cafe.example.com/menus/winter-2027";
  const widthOf = ({ items }, kind) => items.find((item) => item.kind === kind).width;
  const dated = { logo: { aspect: 1, weight: 1 }, readout: "Thursday 31 December 2026, 07:03" };
  for (const screen of [WIDE, UPRIGHT]) {
    assert(widthOf(layoutOf({ heading, hasCode: true }, screen), "qr") > 0.35 * 1080);
    assert(widthOf(layoutOf({ ...dated, heading: "Hello" }, screen), "logo") > 0.2 * 1080);
  }
});

Deno.test("passwords, links and ranges stay whole in any script", () => {
  for (
    const token of ["Harbour-£20-Cafe!€uro", "https://example.jp/メニュー/ランチ", "9:00–17:00"]
  ) {
    assert(linesOf(`Opening hours ${token}`, UPRIGHT).some((line) => line.includes(token)), token);
  }
});

Deno.test("a caption's lines are even", () => {
  const lines = wrapWithin("one two three four five six up", 28, (text) => text.length);
  assertEquals(lines.map(plain), ["one two three", "four five six up"]);
});
