// Every option, once. Parsing, resources, help, the docs, the man page, the shell completions and
// the settings dialog are all derived from these rows.
import { MAX_DUST } from "../physics/dust.ts";
import { SOURCE_NAMES } from "../physics/dust_sources.ts";
import { STARTS } from "../physics/start.ts";
import { BOUNCES, DEFAULT_RULES, FORCE_LAWS, SOLVERS } from "../physics/rules.ts";
import { MAX_BODIES } from "../physics/world.ts";
import { color, palette } from "./colors.ts";
import { geometry } from "./geometry.ts";
import { moment } from "./moments.ts";
import { presetList } from "./presets.ts";
import { timeFormat } from "./time_format.ts";
import {
  boolean,
  choice,
  decimal,
  file,
  integer,
  monitor,
  orWord,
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

interface Extras<T> {
  /** The X resource, if it is not the name in camel case. Null for none. */
  readonly resource?: string | null;
  /** How the resource is read, if not as the flag is. */
  readonly resourceType?: ValueType<T>;
  /** Flags without a value that stand for one. Unless it is a boolean, they are its only flags. */
  readonly switches?: Readonly<Record<string, T>>;
  readonly alias?: string;
  /** What the page's panel calls it. Without one it has no control there. */
  readonly label?: string;
  /** The release that added it, counted from 1, the default. Older flags keep their prefixes. */
  readonly since?: number;
  /** The range of its slider in the settings dialog. */
  readonly slider?: readonly [low: number, high: number];
}

export interface Row<T> extends Extras<T> {
  readonly type: ValueType<T>;
  readonly default: T | null;
  readonly help: string;
}

function row<T, D extends T | null>(
  type: ValueType<T>,
  fallback: D,
  help: string,
  extras: Extras<NoInfer<T>> = {},
): Row<T> & { readonly default: T | (null extends D ? null : never) } {
  return { type, default: fallback as T, help, ...extras };
}

const reflects: ValueType<typeof BOUNCES[number]> = {
  ...boolean,
  format: undefined,
  parse: (text) => BOUNCES[Number(boolean.parse(text))],
};
const degrees = choice("DEGREES", ["0", "90", "180", "270"]);
const quarterTurn: ValueType<number> = {
  ...degrees,
  format: undefined,
  parse: (text) => degrees.parse(text) && Number(text),
};
const PIXELS = "PIXELS";
const FLAG_ONLY = { resource: null };

// deno-fmt-ignore
export const GROUPS = {
  Scene: {
    preset: row(presetList, null, "Start from a tuned scene or a section of your own, or cycle through a list; other flags override it"),
    cycle: row(decimal(1, 1e6, "SECONDS"), null, "Fade from preset to preset this often", { label: "Seconds for each scene" }),
    shuffle: row(boolean, false, "Cycle in a mixed order", { label: "Shuffle", since: 3 }),
    mode: row(choice("MODE", [...MODE_NAMES, "none"]), "balls", "How the points are drawn", { label: "Drawn as" }),
    points: row(integer(0, MAX_BODIES), 0, "How many points; 0 picks 3 to 7, and over 10000 balls are drawn as light", { label: "Points", slider: [0, 200] }),
    size: row(integer(0, 2000, PIXELS), 0, "Diameter, and so mass, of every point; 0 varies them", { label: "Size", slider: [0, 100] }),
    dust: row(integer(0, MAX_DUST), 0, "Grains of light that obey the points' force, and exert none", { label: "Dust", since: 2, slider: [0, 250_000] }),
    "dust-source": row(choice("SOURCE", [...SOURCE_NAMES, "logo"]), "field", "Whether grains are born anywhere, orbit a point, are blown out of one, trail behind one, or gather into the logo", { label: "Dust comes from", since: 2 }),
    seed: row(integer(0, MAX_SEED), null, "Repeat a run's motion and colours", { label: "Seed" }),
  },
  Motion: {
    threshold: row(integer(0, 100_000, PIXELS), DEFAULT_RULES.threshold, "Points nearer than this repel", { label: "Personal space", slider: [0, 600] }),
    force: row(choice("LAW", FORCE_LAWS), DEFAULT_RULES.force, "How the force varies with distance", { label: "Law of force" }),
    strength: row(decimal(0, 1000), DEFAULT_RULES.strength, "What the force is multiplied by", { label: "Strength", since: 2, slider: [0, 2] }),
    solver: row(choice("SOLVER", SOLVERS), DEFAULT_RULES.solver, "Sum every pair, or use a grid; auto is exact up to 10000 points", { label: "Method", since: 2 }),
    viscosity: row(decimal(0, 100), DEFAULT_RULES.viscosity, "Share of its velocity that a point keeps each step", { label: "Glide", slider: [0, 1] }),
    maxspeed: row(boolean, DEFAULT_RULES.maxspeed, "Slow down points that exceed 10 pixels a step", { label: "Speed limit" }),
    walls: row(boolean, DEFAULT_RULES.walls, "Bounce at the edges of the window", { label: "Walls" }),
    bounce: row(choice("", BOUNCES), DEFAULT_RULES.bounce, "Put a point back at the wall that it crossed, or mirror it there", { label: "Bounce",
      switches: { "fast-bounce": "fast", "correct-bounce": "correct" }, resource: "cbounce", resourceType: reflects,
    }),
    start: row(choice("SHAPE", STARTS), "ring", "Where the points start; a scatter takes only its speed from the starting velocity, and discs spin", { label: "Starting shape", since: 2 }),
    radius: row(integer(0, 100_000, PIXELS), 0, "Radius of the starting ring; 0 fits the window", { label: "Starting radius", slider: [0, 1000] }),
    vx: row(decimal(-100_000, 100_000, PIXELS), null, "Starting velocity to the right; a slight random drift if not given", { label: "Starting speed across" }),
    vy: row(decimal(-100_000, 100_000, PIXELS), null, "Starting velocity downwards, likewise", { label: "Starting speed down" }),
    orbit: row(boolean, false, "Start the points circling each other, in place of their starting velocity", { label: "Orbit" }),
    vmult: row(decimal(-1000, 1000), 0.9, "Orbital speed: 1 holds the ring, less falls inwards", { label: "Orbit speed", resource: "vMult", slider: [-5, 5] }),
    delay: row(integer(0, 60_000_000, "MICROSECONDS"), 10_000, "Time between steps; 0 runs flat out", { label: "Slowness", slider: [0, 40_000] }),
    speed: row(decimal(0.01, 20), 1, "What the pace of all motion is multiplied by", { label: "Speed", since: 4, slider: [0.1, 3] }),
    mouse: row(boolean, false, "Let the pointer act as one more, invisible, point", { label: "Pointer attracts" }),
    "mouse-size": row(integer(0, 1000, PIXELS), 100, "The size, and so mass, of that point", { label: "Weight of the pointer" }),
  },
  Picture: {
    segments: row(integer(0, 100_000), 500, "How many steps a trail lasts; 0 never erases", { label: "Trail length", slider: [2, 1000] }),
    trail: row(choice("STYLE", ["erase", "fade", "light"]), "erase", "Whether old shapes vanish, dim away, or add up as light", { label: "Trail style" }),
    glow: row(boolean, false, "Balls share one hue, and flare as they accelerate", { label: "Glowing balls" }),
    bloom: row(decimal(0, 4), 0, "Strength of a soft halo round what is bright", { label: "Halo", since: 3, slider: [0, 2] }),
    brightness: row(decimal(0, 4), 1, "Below 1 dims any picture, and above 1 dust and trails of light burn brighter", { label: "Brightness", since: 4, slider: [0, 2] }),
    palette: row(palette, null, "Colours to use in place of random ones; logo takes the logo's", { label: "Palette" }),
    colors: row(integer(1, 10_000), 200, "Steps in a trail's gradient; 2 or fewer means one colour", { label: "Shades", slider: [1, 255] }),
    "color-shift": row(integer(0, 1_000_000), 3, "How many shapes share a colour; 0 counts as 1", { label: "Shapes to a shade" }),
    mono: row(boolean, false, "Draw everything in the foreground colour", { label: "One colour" }),
    foreground: row(color, 0xffffff, "Colour of text, and of a picture in one colour; black on a light background", { label: "Main colour", alias: "fg" }),
    background: row(color, 0x000000, "Colour behind everything", { label: "Background", alias: "bg" }),
    "mouse-foreground": row(color, 0xffffff, "Colour of a point while it is dragged; black on a light background", { label: "Colour when dragged" }),
    logo: row(file, null, "Show this SVG, PNG, JPEG, WebP, GIF, OBJ, STL or glTF as a solid, turning logo, or gather those in a folder in turn", { since: 2 }),
    model: row(file, null, "Draw each ball as this logo, in whatever scene is chosen"),
    image: row(file, null, "Likewise, but an image stays flat unless --depth is given"),
    text: row(words, null, "Words to show as a logo; \\n breaks the line", { since: 3 }),
    clock: row(boolean, false, "Gather the local time out of dust", { label: "Clock", since: 3 }),
    "clock-format": row(timeFormat, null, "How the clock and a caption's {time} are written, in the codes of date", { label: "Clock's format", since: 4 }),
    countdown: row(moment, null, "Count down under the words, to a time of day, a date and time, or for a length such as 5m", { label: "Count down to", since: 4 }),
    caption: row(words, null, "A small line at the foot of any scene; {time} in it is the clock", { label: "Caption", since: 4 }),
    "font-family": row(text("NAME", "the name of a font"), null, "The font of all words and figures, with a style if need be", { label: "Font", since: 3 }),
    depth: row(decimal(0, 10), null, "Thickness of a flat logo, as a share of its shorter side; else each part gets what its strokes bear", { label: "Logo thickness", since: 2, slider: [0, 1] }),
    cutout: row(choice("WHEN", ["auto", "on", "off"]), "auto", "Cut an image out of its plain ground; auto does if that is white, or the background", { label: "Cut the logo out", since: 3 }),
    up: row(choice("AXIS", ["auto", "y", "z"]), "auto", "Which way is up in a model's file", { label: "Model's up", since: 2 }),
    graphmode: row(choice("GRAPH", ["none", "x", "y", "both", "speed"]), "none", "Bar graphs of velocity", { label: "Graphs" }),
    fps: row(boolean, false, "Show the frame rate, the load on CPU and GPU, and the detail", { label: "Frame rate", resource: "doFPS" }),
  },
  Window: {
    geometry: row(geometry, null, "Window or picture size, 1280x720 unless given, and position"),
    fullscreen: row(boolean, false, "Fill a monitor, at the desktop's resolution"),
    kiosk: row(boolean, false, "Fullscreen and unattended: no cursor, no blanking, only Ctrl+Q quits"),
    saver: row(boolean, false, "Cover every monitor until any key, click or movement; it is no lock", { since: 2 }),
    idle: row(decimal(0, 1e6, "SECONDS"), 0, "With --saver: stay in the background, and show it whenever the user has been idle this long", { ...FLAG_ONLY, since: 4 }),
    wallpaper: row(boolean, false, "Draw behind all windows", { since: 2 }),
    monitor: row(monitor, 0, "Which monitor to use: all gives each a scene, as --saver and --wallpaper do, and span shares one among them"),
    scale: row(orWord(decimal(0.0005, 16), "auto"), "auto", "Screen pixels per simulation pixel; auto fits a preset or a whole screen"),
    rotate: row(quarterTurn, 0, "Turn the picture clockwise, for a screen that is mounted on its side", { since: 4 }),
    renderer: row(choice("KIND", ["auto", "gpu", "software"]), "auto", "What draws; auto takes a real GPU that passes a test, and software for files"),
    "max-fps": row(decimal(1, 1000, "N"), null, "Draw fewer frames than the display could show"),
    battery: row(choice("WHAT", ["slow", "pause", "ignore"]), "ignore", "Off mains power, halve the frame rate, hold still or carry on; slow for a saver or wallpaper", { since: 3 }),
    title: row(text("TEXT", "some text"), "Attraction", "The window's title"),
    pair: row(boolean, false, "Open two windows, each with its own scene"),
  },
  X11: {
    display: row(text("DISPLAY", "an X display, such as :0"), null, "The X server to use, in place of $DISPLAY"),
    root: row(boolean, false, "Draw on the screensaver's window or the root window, not on a new one", { switches: { window: false } }),
    "window-id": row(xid, null, "Draw on this existing window; it wins over --root", { resource: "windowID" }),
    visual: row(visual, null, "The visual of a new window", { resource: "visualID" }),
    install: row(boolean, false, "Give a new window a colormap of its own", { resource: "installColormap" }),
    name: row(text("NAME", "a name"), "attraction", "The name that resources and the window manager know", FLAG_ONLY),
    xrm: row(text("LINE", "a resource line, such as '*mode: tails'"), null, "One resource line; may be repeated", FLAG_ONLY),
    config: row(file, null, "Read options from this resource file, on any platform", FLAG_ONLY),
  },
  Output: {
    steps: row(integer(0, 1e15), null, "Exit after this many steps"),
    duration: row(decimal(0.01, 1e6, "SECONDS"), null, "Exit after this long; a recording lasts 10 unless told. In a section, it is the turn of that"),
    screenshot: row(file, null, "With no window, run --steps (500 unless given) and write a PNG"),
    record: row(file, null, "With no window, write a .gif, .mp4 or .webm"),
    loop: row(boolean, false, "Make a recording start on a full picture, and repeat with no seam", { since: 3 }),
    stats: row(boolean, false, "Print one line of JSON figures at exit"),
    "print-config": row(boolean, false, "Print the resolved options as JSON and exit", FLAG_ONLY),
    version: row(boolean, false, "Print the version and exit", FLAG_ONLY),
    help: row(boolean, false, "Print a summary of the options and exit", { ...FLAG_ONLY, alias: "h" }),
  },
};

/** What only a desktop can do: files, windows, servers and a terminal. */
export const DESKTOP_ONLY: readonly string[] = [
  ...LOGO_OPTIONS,
  ...[
    "monitor",
    "battery",
    "idle",
    "loop",
    "pair",
    "screenshot",
    "record",
    "stats",
    "print-config",
    "version",
    "help",
  ],
  ...Object.keys(GROUPS.X11),
];

/** The original's spellings, which are older than any release. */
export const ORIGINAL_SPELLINGS: ReadonlySet<string> = new Set(
  `root window mono install noinstall visual window-id fps no-fps pair mode graphmode colors points
  color-shift threshold segments delay size radius vx vy vmult viscosity glow noglow orbit nowalls
  walls nomaxspeed maxspeed correct-bounce fast-bounce display geometry foreground background fg bg
  xrm title name`.split(/\s+/),
);

/** The X Toolkit's flags, which the original takes too. They yield to the first release's alone. */
export const IGNORED_FLAGS = [
  ...["iconic", "reverse", "rv", "synchronous"].map((spelling) => ({ spelling, implies: "true" })),
  ...["bd", "bordercolor", "borderwidth", "bw", "fn", "font"]
    .map((spelling) => ({ spelling, implies: null })),
].map((flag) => ({ ...flag, option: null, since: 1.5 }));

const TABLE = {
  ...GROUPS.Scene,
  ...GROUPS.Motion,
  ...GROUPS.Picture,
  ...GROUPS.Window,
  ...GROUPS.X11,
  ...GROUPS.Output,
};

export type OptionName = keyof typeof TABLE;
export type Options = { readonly [Name in OptionName]: typeof TABLE[Name]["default"] };

export const ROWS: Readonly<Record<OptionName, Row<unknown>>> = TABLE;
/** Those that say what a scene is, and not where it is shown. */
export const SCENE_OPTIONS = Object.keys({
  ...GROUPS.Scene,
  ...GROUPS.Motion,
  ...GROUPS.Picture,
}) as OptionName[];
export const OPTION_NAMES = Object.keys(TABLE) as OptionName[];

/** The X resource of an option, or null for the few that decide what is read in the first place. */
export function resourceOf(name: OptionName): string | null {
  const { resource } = ROWS[name];
  return resource === undefined ? name.replace(/-./g, (pair) => pair[1].toUpperCase()) : resource;
}

/** A value as JSON shows it. As text, it is also what the flag takes. */
export function plainValue(name: OptionName, value: unknown): unknown {
  return value === null ? null : ROWS[name].type.format?.(value) ?? value;
}
