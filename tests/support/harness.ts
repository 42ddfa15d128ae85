import { assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { ATTRACTION, output, Process, ROOT, Scratch } from "../../scripts/support/process.ts";
import { parseCommandLine } from "../../src/options/argv.ts";
import { loadLight } from "../../src/player/light_code.ts";
import * as code from "../../src/content/mod.ts";
import { firstOptions } from "../../src/options/reproduce.ts";
import { buildSlideshow } from "../../src/options/slideshow.ts";
import { logoPathOf } from "../../src/options/traits.ts";
import { Canvas } from "../../src/software/canvas.ts";
import { SoftwarePainter } from "../../src/software/software_painter.ts";
import { Player } from "../../src/player/player.ts";
import { Picture } from "./picture.ts";

export { ATTRACTION, output, Process, ROOT, Scratch };
export { sleep, until } from "../../scripts/support/process.ts";
export { Xvfb } from "../../scripts/support/xvfb.ts";

export const NO_DISPLAY = {
  DISPLAY: "",
  WAYLAND_DISPLAY: "absent",
  SDL_VIDEODRIVER: "",
  XENVIRONMENT: "",
  XDG_CONFIG_HOME: "/nonexistent",
  XSCREENSAVER_WINDOW: "",
};

export function words(flags) {
  return Array.isArray(flags) ? flags : flags.split(" ").filter(Boolean);
}

/** Starts the program with no display. */
export function start(flags, env = {}) {
  return new Process([...ATTRACTION, ...words(flags)], { env: { ...NO_DISPLAY, ...env } });
}

export function cli(flags, env = {}) {
  return start(flags, env).outcome;
}

export async function screenshot(flags, env = {}) {
  using scratch = new Scratch();
  const path = `${scratch.path}/shot.png`;
  const { code, stderr } = await cli([...words(flags), "--screenshot", path], env);
  assertEquals(code, 0, stderr);
  return Picture.fromPng(Deno.readFileSync(path));
}

const references = new Map();

/** The screenshot of a seeded scene that several tests compare with. It is taken once. */
export function reference(flags) {
  if (!references.has(flags)) references.set(flags, screenshot(flags));
  return references.get(flags);
}

await loadLight();

export const sourcesOf = (flags) => [{ options: parseCommandLine(words(flags)).flags }];
export const slideshowOf = (flags) => buildSlideshow(sourcesOf(flags));
/** All options, as they are on the first slide. */
export const optionsOf = (flags) => firstOptions(slideshowOf(flags));

export const screenOf = (painter) => ({ painter: () => painter, density: 1 });

/** A player's setup, with a logo and fonts at hand, and a clock that `more.now` may set. */
export function setupOf(sources, logo = null, { fonts = null, now = () => 0, ...more } = {}) {
  const assets = {
    version: 0,
    filesAt: (path) => logo ? [path] : [],
    isCode: () => false,
    want() {},
    find: ({ slide }) => ({ logo: logoPathOf(slide.content) && logo, fonts, code }),
  };
  const calendar = {
    locale: { tag: "en" },
    now,
    localTimeAt: (time) => ({ time, offset: 0, zone: "UTC" }),
  };
  const seed = buildSlideshow(sources).run.seed ?? 1;
  return { sources, seed, assets, calendar, warn() {}, ...more };
}

/** A player in this process, with `run(steps)` to step its scene and `picture()` to draw it. */
export function sceneOf(flags, logo = null, more = {}) {
  const asked = ["--geometry", "320x240", "--seed", "1", ...logo ? ["--model", "given"] : []];
  const sources = sourcesOf([...asked, ...words(flags)]),
    { geometry } = buildSlideshow(sources).run;
  const canvas = new Canvas(geometry.size.width, geometry.size.height), warnings = [];
  const painter = new SoftwarePainter(canvas), warn = (text) => warnings.push(text);
  const player = new Player(
    setupOf(sources, logo, { ...more, warn }),
    screenOf(painter),
  );
  const { scene } = player;
  return {
    player,
    warnings,
    scene,
    canvas,
    screen: screenOf(painter),
    bodies: scene.state.world.bodies,
    run(steps) {
      for (let step = 0; step < steps; step++) player.scene.step();
      return this;
    },
    /** Like `run`, but faster: dust is lit only in the last 120 steps. */
    skip(steps) {
      for (let left = steps; left > 0; left--) player.scene.step(left > 120 ? "unlit" : "all");
      return this;
    },
    /** Plays for some seconds, as a recording does. */
    play(seconds) {
      player.seek((player.time + 1000 * seconds) / player.stepTime);
      return this;
    },
    /** Goes on with other flags in place of the first. */
    update(flags, other = logo) {
      player.update(setupOf(sourcesOf([...asked, ...words(flags)]), other, { ...more, warn }));
      return this;
    },
    picture() {
      if (player.prepare()) player.draw();
      return new Picture(canvas.width, canvas.height, canvas.pixels);
    },
  };
}

/** Tells a player of late frames until it gives up some detail. */
export function slowDown(player, interval, period) {
  for (let frame = 0; frame < 100 && player.detail === 1; frame++) {
    player.noteFrame({ interval, busy: interval, period });
  }
  assertEquals(player.detail < 1, true);
}

export function resize(player, width, height) {
  const painter = new SoftwarePainter(new Canvas(width, height));
  player.update(player.setup, screenOf(painter));
  player.prepare();
  player.draw();
  return new Picture(width, height, painter.canvas.pixels);
}

/** A seeded property test. */
export function property(name, arbitraries, check, numRuns = 200) {
  Deno.test(name, () => fc.assert(fc.property(...arbitraries, check), { seed: 1, numRuns }));
}

/** A test that is skipped, with the reason in its name, unless these programs or files exist. */
export function testWith(needs, name, body) {
  const missing = words(needs).filter((need) => !exists(need));
  const reason = missing.length > 0 ? ` (skipped: needs ${missing.join(", ")})` : "";
  Deno.test({ name: name + reason, ignore: reason !== "", fn: body });
}

export function exists(need) {
  const folders = need.startsWith("/") ? [""] : Deno.env.get("PATH").split(":");
  return folders.some((folder) => {
    try {
      return Boolean(Deno.statSync(`${folder}/${need}`));
    } catch {
      return false;
    }
  });
}

/** Compiles one of the C files here into a scratch folder. */
export async function compile(scratch, name, ...flags) {
  const target = `${scratch.path}/${name}`;
  await output(["cc", "-o", target, `${ROOT}tests/support/${name}.c`, ...flags]);
  return target;
}

/** The text in each of the ways that people save it. */
export function savedForms(text) {
  const utf8 = (s) => new TextEncoder().encode(s);
  const utf16 = (s, order) =>
    Uint8Array.from(Array.from(s).flatMap((c) => order([c.charCodeAt(0), c.charCodeAt(0) >> 8])));
  return {
    bom: utf8(`\ufeff${text}`),
    crlf: utf8(text.replaceAll("\n", "\r\n")),
    cr: utf8(text.replaceAll("\n", "\r")),
    spaced: utf8(text.replaceAll("\n", " \t\n  ")),
    latin1: Uint8Array.from(text, (c) => c.charCodeAt(0)),
    utf16le: utf16(`\ufeff${text}`, (pair) => pair),
    utf16be: utf16(`\ufeff${text}`, (pair) => pair.reverse()),
    unmarkedUtf16: utf16(text, (pair) => pair),
  };
}
