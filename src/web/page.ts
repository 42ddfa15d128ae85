/// <reference lib="dom" />
import type { LogoFile } from "../logo/formats/logo_file.ts";
import type { Layer } from "../options/argv.ts";
import { hexColor } from "../options/colors.ts";
import { KEYS } from "../options/key_list.ts";
import type { OptionName } from "../options/table.ts";
import { pressKey } from "../player/keys.ts";
import { encodePng } from "../raster/encode_png.ts";
import type { SceneState } from "../scene/mode.ts";
import { pageWith, readSign } from "./sign.ts";
import { Bar } from "./bar.ts";
import { CanvasPlayer } from "./canvas_player.ts";
import { pinned, shared, withLogo, withOption } from "./choices.ts";
import { byId, download } from "./dom.ts";
import { hashOf, readAddress, settingsOf } from "./flags.ts";
import { logoAmong } from "./logo_files.ts";
import { attempt, copy, say } from "./messages.ts";
import { Panel } from "./panel.ts";

/** Browsers allow an address only so many changes in a while. In milliseconds. */
const ADDRESS_DELAY = 150;
/** A page cannot quit, and has no terminal. */
const PAGE_KEYS = KEYS.filter(([, action]) => action !== "quit")
  .map(([key, action]) => [key.replace(", F11", ""), action.replace("print", "copy")] as const);

const canvas = document.querySelector("canvas")!,
  chooser = byId<HTMLInputElement>("chooser"),
  sign = readSign();
const bar = new Bar(setOption), panel = new Panel(setOption);

/** The flags in the address, and the logo that was dropped on them. */
let layer: Layer = {};
let dropped: { files: readonly File[]; logo: LogoFile } | null = null;
let view: CanvasPlayer;
let shownState: SceneState | null = null;
let addressTimer: ReturnType<typeof setTimeout> | undefined;

const BUTTONS: Record<string, () => void | Promise<void>> = {
  "choose": () => chooser.click(),
  "pause": () => press(" "),
  "fullscreen": toggleFullscreen,
  "share": shareLink,
  "new": () => press("r"),
  "command": () => press("c"),
  "png": () => press("s"),
  "save-sign": saveSign,
  "forget": () => go(layer, null),
};

attempt(async () => {
  view = Object.assign(new CanvasPlayer(canvas, settingsOf({}), say), { onFrame });
  view.player.status.keys = PAGE_KEYS;
  listen();
  if (sign?.files.length) dropped = { files: sign.files, logo: await logoAmong(sign.files) };
  await followAddress();
});
document.body.classList.add("started");

function listen(): void {
  for (const [id, action] of Object.entries(BUTTONS)) {
    byId(id).addEventListener("click", () => attempt(action));
  }
  byId("fullscreen").hidden = !document.fullscreenEnabled;
  addEventListener("hashchange", () => attempt(followAddress));
  addEventListener("keydown", onKey);
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    event.preventDefault();
    takeFiles(event.dataTransfer?.files);
  });
  chooser.addEventListener("change", () => (takeFiles(chooser.files), chooser.value = ""));
}

/** Flags that cannot go together still leave something playing. */
async function followAddress(): Promise<void> {
  const asked = readAddress(`${sign?.hash ?? ""}&${location.hash.slice(1)}`, say);
  await apply(asked, dropped).catch((
    error,
  ) => (say(error.message), apply({ kiosk: asked.kiosk ?? false }, null)));
}

async function apply(next: Layer, logo: typeof dropped): Promise<void> {
  const settings = settingsOf({ ...next, ...logo && { logo: logo.logo.name } });
  const { background, geometry, kiosk, title } = settings.options;
  canvas.style.width = geometry?.size ? `${geometry.size.width}px` : "100%";
  canvas.style.height = geometry?.size ? `${geometry.size.height}px` : "100%";
  await view.change(settings, logo?.logo ?? null);
  [layer, dropped, shownState] = [next, logo, null];
  document.title = title;
  document.body.style.background = hexColor(background);
  document.body.classList.toggle("kiosk", kiosk);
  byId("bar").hidden = kiosk;
  byId("forget").hidden = !logo;
  if (kiosk) bar.showPanel(false);
  onFrame();
}

async function go(next: Layer, logo = dropped): Promise<void> {
  await apply(next, logo);
  clearTimeout(addressTimer);
  addressTimer = setTimeout(() => history.replaceState(null, "", hashOf(layer)), ADDRESS_DELAY);
}

function onFrame(): void {
  const { scene: { state }, options: { cycle }, isPaused } = view.player;
  byId("pause").setAttribute("aria-pressed", String(isPaused || view.isStill));
  if (state === shownState) return;
  shownState = state;
  panel.show({ ...state.options, seed: state.seed, cycle });
  bar.show(layer, state.options.preset, cycle !== null);
}

function setOption(name: OptionName, text: string | null): void {
  if (name === "text" && text === (layer.text ?? null)) return;
  attempt(() => go(withOption(layer, view.player.scene.state, name, text)));
}

function takeFiles(list?: FileList | null): void {
  if (!list?.length || layer.kiosk) return;
  const files = Array.from(list);
  attempt(async () =>
    go(withLogo(layer, view.player.scene.state), { files, logo: await logoAmong(files) })
  );
}

function onKey({ key, code, ctrlKey, altKey, metaKey, repeat, target }: KeyboardEvent): void {
  if (key === "Escape") return bar.showPanel(false);
  const isTaken = target instanceof Element &&
    target.matches(key === " " ? "input, select, button, summary" : "input, select");
  if (isTaken || ctrlKey || altKey || metaKey || repeat || key === "F11") return;
  // As in a window: digits go by position, and so do the letters of other scripts.
  const byPosition = code.startsWith("Digit") ||
    (code.startsWith("Key") && key.length === 1 && key > "\u024f");
  attempt(() => press((byPosition ? code.slice(-1) : key).toLowerCase().replace("arrow", "")));
}

async function press(key: string): Promise<void> {
  if (layer.kiosk) return;
  const { player } = view, { scene } = player, { glow } = scene.state.options;
  const request = key === " " && view.isStill ? void (view.isStill = false) : pressKey(player, key);
  const { state } = player.scene, { options: { preset, mode }, seed } = state;
  view.wake();
  onFrame();
  if (key === "left" || key === "right") {
    if (!player.options.cycle) await go({ ...withOption(layer, state, "preset", preset), seed });
  } else if (player.scene !== scene || state.options.glow !== glow) {
    await go({
      ...pinned(layer, state),
      ...key === "g" ? { glow: !glow } : key === "r" ? {} : { mode },
    });
  }
  if (request === "fullscreen") await toggleFullscreen();
  if (request === "save") {
    download(encodePng(player.readBack()).slice(), "image/png", `attraction-${seed}.png`);
  }
  if (request === "print") await copy(`attraction ${player.flags()}`);
}

function toggleFullscreen(): Promise<void> {
  return document.fullscreenElement
    ? document.exitFullscreen()
    : document.documentElement.requestFullscreen();
}

async function shareLink(): Promise<void> {
  const url = location.href.split("#")[0] + hashOf(shared(layer, view.player.scene.state));
  if (!navigator.share) return await copy(url);
  await navigator.share({ title: document.title, url }).catch((error) =>
    error.name === "AbortError" ? undefined : copy(url)
  );
}

/** A cycle stays one. A single scene is the one on show. */
async function saveSign(): Promise<void> {
  const { options: { cycle }, scene: { state } } = view.player;
  const hash = hashOf({ ...cycle ? layer : pinned(layer, state), kiosk: true });
  download(
    await pageWith({ hash, files: dropped?.files ?? [] }),
    "text/html",
    "attraction-sign.html",
  );
}
