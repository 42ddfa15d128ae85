/// <reference lib="dom" />
import type { LogoFile } from "../logo/formats/logo_file.ts";
import { readLogo } from "../logo/read_logo.ts";
import type { Layer } from "../options/argv.ts";
import { parseValue } from "../options/argv.ts";
import { hexColor } from "../options/colors.ts";
import type { Settings } from "../options/settings.ts";
import { GROUPS, type OptionName, ROWS } from "../options/table.ts";
import { pressKey } from "../player/keys.ts";
import { encodePng } from "../raster/encode_png.ts";
import type { Logo } from "../scene/mode.ts";
import type { Scene } from "../scene/scene.ts";
import { CanvasPlayer } from "./canvas_player.ts";
import { BROWSER_DECODERS } from "./decoders.ts";
import { hashOf, pairsOf, readPairs, settingsOf } from "./flags.ts";
import { logoAmong } from "./logo_files.ts";
import { Panel } from "./panel.ts";

/** Browsers allow an address only so many changes in a while. In milliseconds. */
const ADDRESS_DELAY = 150;

const canvas = document.querySelector("canvas")!;
const chooser = document.querySelector("input")!;
const message = document.querySelector("output")!;

/** The flags in the address, and the logo that was dropped on them. */
let layer: Layer = {};
let dropped: { file: LogoFile; logo: Logo } | null = null;
let view: CanvasPlayer | null = null;
let shownScene: Scene | null = null;
let addressTimer: ReturnType<typeof setTimeout> | undefined;

const panel = new Panel({
  set: (name, text) => attempt(() => setOption(name, text)),
  buttons: {
    "Pause or play": () => press(" "),
    "New scene": () => press("r"),
    "Choose a logo": () => chooser.click(),
    "Copy the command line": () => press("c"),
    "Save a PNG": () => press("s"),
  },
});

addEventListener("hashchange", () => attempt(readAddress));
addEventListener("keydown", (event) => {
  const { key, code, ctrlKey, altKey, metaKey, repeat } = event;
  if (ctrlKey || altKey || metaKey || repeat || key === "F11") return;
  // As in a window: digits go by position, and so do the letters of other scripts.
  const byPosition = code.startsWith("Digit") || (code.startsWith("Key") && key > "\u024f");
  press((byPosition ? code.slice(-1) : key).toLowerCase());
});
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  event.preventDefault();
  takeFiles(event.dataTransfer?.files);
});
chooser.addEventListener("change", () => takeFiles(chooser.files));
message.addEventListener("click", () => say(""));
attempt(readAddress);

/** Always as text, since it may quote the address. */
function say(text: string): void {
  message.textContent = text;
}

async function attempt(work: () => void | Promise<void>): Promise<void> {
  try {
    say("");
    await work();
  } catch (error) {
    say((error as Error).message);
  }
}

function readAddress(): void {
  apply(readPairs(pairsOf(location.hash), say));
}

function apply(next: Layer): void {
  const settings: Settings = settingsOf({ ...next, ...dropped && { logo: dropped.file.name } });
  const { background, geometry, kiosk, title } = settings.options;
  layer = next;
  document.title = title;
  document.body.style.background = hexColor(background);
  document.body.classList.toggle("kiosk", panel.isHidden = kiosk);
  canvas.style.width = geometry?.size ? `${geometry.size.width}px` : "100%";
  canvas.style.height = geometry?.size ? `${geometry.size.height}px` : "100%";
  if (view) view.change(settings, dropped?.logo);
  view ??= Object.assign(new CanvasPlayer(canvas, settings, say), { onFrame });
  shownScene = null;
}

function onFrame(): void {
  const { scene } = view!.player;
  if (scene !== shownScene) panel.show({ ...scene.state.options, seed: scene.state.seed });
  shownScene = scene;
}

/** The flags of the scene on show, which may be one of a cycle. */
function pinned(): Layer {
  const { options: { preset }, seed } = view?.player.scene.state ??
    { options: layer, seed: undefined };
  const { cycle: _cycle, ...rest } = layer;
  return { ...rest, ...preset && { preset }, ...seed !== undefined && { seed } };
}

function share(next: Layer): void {
  apply(next);
  clearTimeout(addressTimer);
  addressTimer = setTimeout(() => history.replaceState(null, "", hashOf(layer)), ADDRESS_DELAY);
}

function without(from: Layer, names: readonly string[]): Layer {
  return Object.fromEntries(Object.entries(from).filter(([name]) => !names.includes(name)));
}

async function setOption(name: OptionName, text: string | null): Promise<void> {
  // A preset is a fresh start, which what was changed in the last one would spoil.
  const isFresh = name === "preset" || name === "cycle";
  const outdated = isFresh
    ? Object.keys({ ...GROUPS.Scene, ...GROUPS.Motion, ...GROUPS.Picture })
    : [name];
  const next = without(
    pinned(),
    outdated.filter((other) => !isFresh || !/^(seed|background)$/.test(other)),
  );
  if (text !== null) {
    Object.assign(next, { [name]: parseValue(ROWS[name].type, text, `--${name}`) });
  }
  if (dropped && (name === "depth" || name === "up")) await showLogo(dropped.file, next);
  else share(next);
}

function takeFiles(files?: FileList | null): void {
  if (!files?.length || layer.kiosk) return;
  const chosen = Array.from(files);
  attempt(async () => {
    const file = await logoAmong(chosen),
      { preset, mode } = settingsOf(pinned()).withLogo(file.name).options;
    const kept = dropped && mode === "balls"
      ? layer
      : without(layer, Object.keys({ ...GROUPS.Scene, ...GROUPS.Motion }));
    await showLogo(file, { ...kept, ...preset && { preset } });
  });
}

async function showLogo(file: LogoFile, next: Layer): Promise<void> {
  dropped = {
    file,
    logo: await readLogo(file, settingsOf(next).options, { decoders: BROWSER_DECODERS, warn: say }),
  };
  share(next);
}

function press(key: string): void {
  if (!view || layer.kiosk) return;
  const { player } = view, { scene } = player, { glow } = scene.state.options;
  const request = key === " " && view.isStill ? void (view.isStill = false) : pressKey(player, key);
  view.wake();
  const { seed, options } = player.scene.state;
  if (player.scene !== scene || options.glow !== glow) {
    const changes = key === "g"
      ? { glow: options.glow }
      : key === "r"
      ? {}
      : { mode: options.mode };
    attempt(() => share({ ...pinned(), seed, ...changes }));
  }
  if (request === "fullscreen") attempt(toggleFullscreen);
  if (request === "save") {
    attempt(() => download(encodePng(player.photograph()), `attraction-${seed}.png`));
  }
  if (request === "print") attempt(() => copy(`attraction ${player.flags()}`));
}

function toggleFullscreen(): Promise<void> {
  return document.fullscreenElement
    ? document.exitFullscreen()
    : document.documentElement.requestFullscreen();
}

function download(png: Uint8Array, name: string): void {
  const href = URL.createObjectURL(new Blob([png.slice()], { type: "image/png" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** It is shown too, for where a page is kept from the clipboard. */
async function copy(command: string): Promise<void> {
  say(command);
  await navigator.clipboard?.writeText(command).then(() => say(`Copied: ${command}`), () => {});
}
