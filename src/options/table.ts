// Every option, once. Parsing, resources, the help, the docs, the man page, the shell completions,
// the settings dialog and the page's controls are all derived from these rows.
import { MAX_DUST, SOURCE_NAMES } from "../physics/dust_limits.ts";
import { BOUNCES, DEFAULT_RULES, FORCE_LAWS, SOLVERS } from "../physics/rules.ts";
import { STARTS } from "../physics/start.ts";
import { MAX_BODIES } from "../physics/world.ts";
import { color, palette } from "./colors.ts";
import { codeText, listLines, POSITIONS } from "./content_values.ts";
import { geometry } from "./geometry.ts";
import { moment } from "./moments.ts";
import { backdropList, presetList } from "./presets.ts";
import { content, type Row, run, scene, slide } from "./row.ts";
import { schedule } from "./schedule.ts";
import { timeFormat } from "./time_format.ts";
import {
  boolean,
  choice,
  decimal,
  file,
  integer,
  monitor,
  orWord,
  quarterTurn,
  text,
  visual,
  words,
  xid,
} from "./values.ts";
import type { ValueType } from "./values.ts";

export const MODE_NAMES = [
  "balls",
  "lines",
  "polygons",
  "splines",
  "filled-splines",
  "tails",
] as const;

export const LOGO_OPTIONS = ["logo", "model", "image"] as const;

export const MAX_SEED = 2 ** 32 - 1;

const reflects: ValueType<typeof BOUNCES[number]> = {
  ...boolean,
  format: undefined,
  parse: (text) => BOUNCES[Number(boolean.parse(text))],
};
const PIXELS = "PIXELS";
const FLAG_ONLY = { resource: null };
const DESKTOP = { isDesktopOnly: true } as const;
/** A wildcard such as `*mode` in the X server's resources may set the option. */
const WILD = { wildcard: "anywhere" } as const;
const MANUAL = { ...WILD, role: "manual" } as const;
const TUNING = { role: "tuning" } as const;

// deno-fmt-ignore
export const GROUPS = {
  Slides: {
    preset: slide(presetList, null, "Show a tuned scene or a section of your file, or a list of them in turn", WILD),
    backdrop: slide(backdropList, null, "The scene beneath every slide that names no preset, or a list of scenes in turn", { label: "Scene behind" }),
    cycle: slide(decimal(1, 1e6, "SECONDS"), null, "Go on to the next preset or slide this often", { ...WILD, label: "Seconds for each scene" }),
    shuffle: run(boolean, false, "Show the presets or slides in a mixed order", { change: "live", label: "Shuffle" }),
    when: slide(schedule, null, "In a section: the days, hours or dates on which the slide is shown", { label: "Show only on" }),
    duration: slide(decimal(0.01, 1e6, "SECONDS"), null, "Exit after this long; a recording lasts 10 seconds by default. In a section: how long that slide is shown", { ...WILD, change: "restart" }),
    seed: slide(integer(0, MAX_SEED), null, "Repeat a run's motion and colours", { ...WILD, label: "Seed" }),
  },
  Content: {
    logo: content(file, null, "Show this SVG, PNG, JPEG, WebP, AVIF, GIF, OBJ, STL or glTF file, or each logo of a folder in turn", DESKTOP),
    model: content(file, null, "Draw each ball as this logo", { ...WILD, ...DESKTOP }),
    image: content(file, null, "Draw each ball as this picture, which stays flat unless --depth is given", { ...WILD, ...DESKTOP }),
    text: content(words, null, "Words to show over the scene; \\n breaks the line", { label: "Words" }),
    line: content(listLines, null, "One line of a list under the words; repeat it for more. A tab or two spaces start a column", { isRepeated: true, label: "List" }),
    qr: content(codeText, null, "Show a QR code for this link or text", { label: "QR code" }),
    clock: content(boolean, false, "Show the local time", { label: "Clock" }),
    "clock-format": content(timeFormat, null, "How the clock and a caption's {time} are written, in the codes of date", { label: "Clock's format" }),
    countdown: content(moment, null, "Count down to a time of day or a date and time, or for a length such as 5m", { label: "Count down to" }),
    then: content(words, null, "The words that replace the countdown, and its heading, at zero", { label: "Words at zero" }),
    caption: content(words, null, "A small line at the foot of the picture; {time} in it is the clock", { label: "Caption" }),
    "font-family": content(text("NAME|FILE", "the name of a font, or a TTF, OTF or WOFF2 file"), null, "The font of all words and figures: a name, with a style if need be, or a font's file", { label: "Font" }),
    fill: content(decimal(0.05, 1), null, "The share of the screen's width and height that the content may take; 1 shows a picture from edge to edge", { label: "Share of the screen", slider: [0.05, 1] }),
    position: content(choice("PLACE", POSITIONS), "center", "Where on the screen the content stands", { label: "Position" }),
    depth: content(decimal(0, 10), null, "Thickness of a solid logo, as a share of its shorter side; by default it follows the width of the strokes", { label: "Logo thickness", slider: [0, 1] }),
    cutout: content(choice("WHEN", ["auto", "on", "off"]), "auto", "Cut an image out of its plain ground; auto does so if the ground is white or the background's colour", { label: "Cut the logo out" }),
    up: content(choice("AXIS", ["auto", "y", "z"]), "auto", "Which way is up in a model's file", { label: "Model's up" }),
  },
  Scene: {
    mode: scene(choice("MODE", [...MODE_NAMES, "none"]), "balls", "How the points are drawn", { ...MANUAL, change: "restart", label: "Drawn as" }),
    points: scene(integer(0, MAX_BODIES), 0, "How many points; 0 picks 3 to 7. More than 10000 balls are drawn as light", { ...MANUAL, change: "restart", label: "Points", slider: [0, 200] }),
    size: scene(integer(0, 2000, PIXELS), 0, "Diameter of every point, which also sets its mass; 0 varies the sizes", { ...MANUAL, change: "restart", label: "Size", slider: [0, 100] }),
    dust: scene(integer(0, MAX_DUST), 0, "How many grains of light; they obey the points' force and exert no force", { ...TUNING, change: "redraw", label: "Dust", slider: [0, 250_000] }),
    "dust-source": scene(choice("SOURCE", [...SOURCE_NAMES, "logo"]), "field", "Where grains are born", { ...TUNING, change: "redraw", label: "Dust comes from" }),
  },
  Motion: {
    threshold: scene(integer(0, 100_000, PIXELS), DEFAULT_RULES.threshold, "Points nearer than this repel each other", { ...MANUAL, label: "Personal space", slider: [0, 600] }),
    force: scene(choice("LAW", FORCE_LAWS), DEFAULT_RULES.force, "How the force varies with distance", { ...WILD, ...TUNING, label: "Law of force" }),
    strength: scene(decimal(0, 1000), DEFAULT_RULES.strength, "Multiplies the force", { ...TUNING, label: "Strength", slider: [0, 2] }),
    solver: scene(choice("SOLVER", SOLVERS), DEFAULT_RULES.solver, "Sum the force of every pair, or use a grid; auto is exact up to 10000 points", { ...TUNING, label: "Method" }),
    viscosity: scene(decimal(0, 100), DEFAULT_RULES.viscosity, "The share of its velocity that a point keeps in each step", { ...MANUAL, label: "Glide", slider: [0, 1] }),
    maxspeed: scene(boolean, DEFAULT_RULES.maxspeed, "Slow down points that exceed 10 pixels a step", { ...MANUAL, label: "Speed limit" }),
    walls: scene(boolean, DEFAULT_RULES.walls, "Bounce at the edges of the window", { ...MANUAL, label: "Walls" }),
    bounce: scene(choice("", BOUNCES), DEFAULT_RULES.bounce, "Put a point back at the wall that it crossed, or mirror the point in that wall", { ...MANUAL, label: "Bounce",
      switches: { "fast-bounce": "fast", "correct-bounce": "correct" }, resource: "cbounce", resourceType: reflects,
    }),
    start: scene(choice("SHAPE", STARTS), "ring", "Where the points start. A scatter uses only the speed of --vx and --vy, and discs spin", { ...TUNING, change: "restart", label: "Starting shape" }),
    radius: scene(integer(0, 100_000, PIXELS), 0, "Radius of the starting ring; 0 fits the window", { ...MANUAL, change: "restart", label: "Starting radius", slider: [0, 1000] }),
    vx: scene(decimal(-100_000, 100_000, PIXELS), null, "Starting velocity to the right; by default a slight random drift", { ...MANUAL, change: "restart", label: "Starting speed across" }),
    vy: scene(decimal(-100_000, 100_000, PIXELS), null, "Starting velocity downwards; by default a slight random drift", { ...MANUAL, change: "restart", label: "Starting speed down" }),
    orbit: scene(boolean, false, "Start the points circling each other, and ignore --vx and --vy", { ...MANUAL, change: "restart", label: "Orbit" }),
    vmult: scene(decimal(-1000, 1000), 0.9, "Orbital speed: 1 holds the ring, and less lets it fall inwards", { ...MANUAL, change: "restart", label: "Orbit speed", resource: "vMult", slider: [-5, 5] }),
    delay: scene(integer(0, 60_000_000, "MICROSECONDS"), 10_000, "Time between steps; 0 runs as fast as possible", { ...WILD, label: "Slowness", slider: [0, 40_000] }),
    speed: scene(decimal(0.01, 20), 1, "Multiplies the pace of the scene", { label: "Speed", slider: [0.1, 3] }),
    mouse: scene(boolean, false, "Let the pointer act as one more, invisible, point", { ...WILD, label: "Pointer attracts" }),
    "mouse-size": scene(integer(0, 1000, PIXELS), 100, "The size of the pointer's point, which sets its mass", { ...WILD, label: "Weight of the pointer" }),
  },
  Picture: {
    segments: scene(integer(0, 100_000), 500, "How many steps a trail lasts; 0 never erases", { ...MANUAL, change: "redraw", label: "Trail length", slider: [2, 1000] }),
    trail: scene(choice("STYLE", ["erase", "fade", "light"]), "erase", "Whether old shapes vanish, dim away, or add up as light", { ...WILD, ...TUNING, change: "redraw", label: "Trail style" }),
    glow: scene(boolean, false, "Give all balls one hue, and let them flare as they accelerate", { ...MANUAL, change: "redraw", label: "Glowing balls" }),
    bloom: scene(decimal(0, 4), 0, "Strength of a soft halo round whatever is bright", { label: "Halo", slider: [0, 2] }),
    brightness: scene(decimal(0, 4), 1, "Below 1 dims the scene; above 1 makes dust and trails of light brighter", { label: "Brightness", slider: [0, 2] }),
    palette: scene(palette, null, "Colours to use in place of random colours; logo takes the logo's colours", { ...WILD, label: "Palette" }),
    colors: scene(integer(1, 10_000), 200, "Steps in a trail's gradient; 2 or fewer means one colour", { ...WILD, change: "redraw", label: "Shades", slider: [1, 255] }),
    "color-shift": scene(integer(0, 1_000_000), 3, "How many shapes share a colour; 0 counts as 1", { ...WILD, change: "redraw", label: "Shapes to a shade" }),
    mono: scene(boolean, false, "Draw everything in the foreground colour", { ...WILD, change: "redraw", label: "One colour" }),
    foreground: scene(color, 0xffffff, "Colour of words, and of a picture in one colour; black on a light background", { wildcard: "never", label: "Main colour", alias: "fg" }),
    background: scene(color, 0x000000, "Colour behind everything", { wildcard: "never", change: "redraw", label: "Background", alias: "bg" }),
    "mouse-foreground": scene(color, 0xffffff, "Colour of a point while it is dragged; black on a light background", { ...WILD, label: "Colour when dragged" }),
    graphmode: scene(choice("GRAPH", ["none", "x", "y", "both", "speed"]), "none", "Draw bar graphs of the points' velocities", { ...MANUAL, label: "Graphs" }),
    fps: scene(boolean, false, "Show the frame rate, the load on the CPU and the GPU, and the level of detail", { ...WILD, label: "Frame rate", resource: "doFPS" }),
  },
  Window: {
    geometry: run(geometry, null, "Size and position of the window, or size of the picture; 1280x720 unless given", { ...WILD, label: "Size of the picture" }),
    fullscreen: run(boolean, false, "Fill a monitor, at the desktop's resolution", WILD),
    kiosk: run(boolean, false, "Run fullscreen and unattended: no cursor, no blanking, and only Ctrl+Q quits", WILD),
    saver: run(boolean, false, "Cover every monitor until a key, a click or a movement; this does not lock the screen"),
    idle: run(decimal(0, 1e6, "SECONDS"), 0, "With --saver: wait in the background, and show the saver whenever the user has been idle this long", { ...FLAG_ONLY, ...DESKTOP }),
    wallpaper: run(boolean, false, "Draw behind all windows"),
    monitor: run(monitor, 0, "Which monitor to use. all gives each monitor its own scene, as --saver and --wallpaper do, and span shows one scene across them", { ...WILD, ...DESKTOP }),
    scale: run(orWord(decimal(0.0005, 16), "auto"), "auto", "Screen pixels per simulation pixel; auto fits a preset or a whole screen", { ...WILD, change: "live", label: "Magnification" }),
    rotate: run(quarterTurn, 0, "Turn the picture clockwise, for a screen that is mounted on its side", { change: "live", label: "Turn the picture" }),
    renderer: run(choice("KIND", ["auto", "gpu", "software"]), "auto", "What draws the picture; auto uses a real GPU that passes a test, and software for files", { ...WILD, label: "Drawn by" }),
    "max-fps": run(decimal(1, 1000, "N"), null, "Draw at most this many frames a second", { ...WILD, change: "live", label: "Most frames a second" }),
    battery: run(choice("WHAT", ["slow", "pause", "ignore"]), "ignore", "On battery power, halve the frame rate, hold still or carry on; slow for a saver or a wallpaper", { ...DESKTOP, change: "live" }),
    title: run(text("TEXT", "some text"), "Attraction", "The window's title", { ...WILD, label: "Title" }),
    pair: run(boolean, false, "Open two windows, each with its own scene", { ...WILD, ...DESKTOP }),
  },
  X11: {
    display: run(text("DISPLAY", "an X display, such as :0"), null, "The X server to use, in place of $DISPLAY", { ...WILD, ...DESKTOP }),
    root: run(boolean, false, "Draw on the screensaver's window or the root window, and open no window", { ...WILD, ...DESKTOP, switches: { window: false } }),
    "window-id": run(xid, null, "Draw on this existing window; overrides --root", { ...WILD, ...DESKTOP, resource: "windowID" }),
    visual: run(visual, null, "The visual of a new window", { ...WILD, ...DESKTOP, resource: "visualID" }),
    install: run(boolean, false, "Give a new window a colormap of its own", { ...WILD, ...DESKTOP, resource: "installColormap" }),
    name: run(text("NAME", "a name"), "attraction", "The name by which resources and the window manager know the program", { ...FLAG_ONLY, ...DESKTOP }),
    xrm: run(text("LINE", "a resource line, such as '*mode: tails'"), null, "One resource line; may be repeated", { ...FLAG_ONLY, ...DESKTOP }),
    config: run(file, null, "Read options and slides from this file, on any platform", { ...FLAG_ONLY, ...DESKTOP }),
  },
  Output: {
    steps: run(integer(0, 1e15), null, "Exit after this many steps", WILD),
    screenshot: run(file, null, "Open no window, run --steps steps (500 unless given) and write a PNG", { ...WILD, ...DESKTOP }),
    record: run(file, null, "Open no window, and write a .gif, .mp4 or .webm", { ...WILD, ...DESKTOP }),
    loop: run(boolean, false, "Make a recording start on a full picture and repeat with no seam", DESKTOP),
    stats: run(boolean, false, "Print one line of figures as JSON at exit", { ...WILD, ...DESKTOP }),
    "print-config": run(boolean, false, "Print the resolved options and slides as JSON, and exit", { ...FLAG_ONLY, ...DESKTOP }),
    version: run(boolean, false, "Print the version and exit", { ...FLAG_ONLY, ...DESKTOP }),
    help: run(boolean, false, "Print a summary of the options and exit", { ...FLAG_ONLY, ...DESKTOP, alias: "h" }),
  },
};

const TABLE = {
  ...GROUPS.Slides,
  ...GROUPS.Content,
  ...GROUPS.Scene,
  ...GROUPS.Motion,
  ...GROUPS.Picture,
  ...GROUPS.Window,
  ...GROUPS.X11,
  ...GROUPS.Output,
};

export type OptionName = keyof typeof TABLE;
export type Options = { readonly [Name in OptionName]: typeof TABLE[Name]["default"] };

type NameIn<Kind> = {
  [Name in OptionName]: typeof TABLE[Name]["record"] extends Kind ? Name : never;
}[OptionName];

/** The simulation and its look. `preset` is the built-in preset that the scene starts from. */
export type SceneOptions = Pick<Options, NameIn<"scene"> | "preset">;
/** What a slide shows people. */
export type ContentOptions = Pick<Options, NameIn<"content">>;
/** Where and how a run is shown. It also has the slide options that stand outside any section. */
export type RunOptions = Pick<Options, NameIn<"run" | "slide">>;

export const ROWS: Readonly<Record<OptionName, Row<unknown>>> = TABLE;
export const OPTION_NAMES = Object.keys(TABLE) as OptionName[];
export const DEFAULTS = Object.fromEntries(
  OPTION_NAMES.map((name) => [name, ROWS[name].default]),
) as Options;

/** The names of the options whose rows pass a test. */
export function optionsWhere(test: (row: Row<unknown>) => boolean): OptionName[] {
  return OPTION_NAMES.filter((name) => test(ROWS[name]));
}

/** The X resource of an option, or null if the option is only a flag. */
export function resourceOf(name: OptionName): string | null {
  const { resource } = ROWS[name];
  return resource === undefined ? name.replace(/-./g, (pair) => pair[1].toUpperCase()) : resource;
}

/** A value as JSON shows it. Turned into a string, it is what the flag takes. */
export function plainValue(name: OptionName, value: unknown): unknown {
  return value === null ? null : ROWS[name].type.format?.(value) ?? value;
}

/** The options, among `names`, that differ between two records. */
export function differences(
  one: Partial<Options>,
  other: Partial<Options>,
  names: readonly OptionName[],
): OptionName[] {
  return names.filter((name) => plainValue(name, one[name]) !== plainValue(name, other[name]));
}
