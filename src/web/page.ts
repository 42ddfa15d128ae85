/// <reference lib="dom" />
import { replayFlags } from "../player/replay.ts";
import { nameOf } from "../player/status.ts";
import { encodePng } from "../image/encode_png.ts";
import { hexColor } from "../options/colors.ts";
import { KEYS } from "../options/key_list.ts";
import type { OptionName } from "../options/table.ts";
import { pressKey } from "../player/keys.ts";
import type { SceneState } from "../scene/state.ts";
import { Bar } from "./bar.ts";
import { pinned, shared, withOption } from "./choices.ts";
import { byId, download } from "./dom.ts";
import { hashOf } from "./flags.ts";
import { attempt, copy, say } from "./messages.ts";
import { Panel } from "./panel.ts";
import { readDrop, readFiles } from "./read_files.ts";
import { Session } from "./session.ts";
import { downloadSign } from "./sign.ts";
import { type Files, Upload } from "./upload.ts";

/** A page cannot quit, and has no terminal. */
const PAGE_KEYS = KEYS.filter(([, action]) => action !== "quit")
  .map(([key, action]) => [key.replace(", F11", ""), action.replace("print", "copy")] as const);

const chooser = byId<HTMLInputElement>("chooser");
const bar = new Bar((name, text) => attempt(() => inTurn(() => setOption(name, text))));
const panel = new Panel((name, text) => inTurn(() => setOption(name, text)).finally(showState));
let session: Session;
let shownState: SceneState | null = null;
let queue: Promise<unknown> = Promise.resolve();

const BUTTONS: Record<string, () => void | Promise<void>> = {
  "pause": () => press(" "),
  "fullscreen": toggleFullscreen,
  "share": shareLink,
  "new": () => press("r"),
  "command": () => press("c"),
  "png": () => press("s"),
  "save-sign": saveSign,
  "forget": () =>
    session.go(session.upload.isSign ? {} : session.layer, new Upload(new Map(), say)),
  "reset": () => session.go({}, new Upload(new Map(), say)),
};

attempt(() => {
  session = Object.assign(new Session(document.querySelector("canvas")!), { onChange: showState });
  session.view.onFrame = onFrame;
  session.player.status.listKeys(PAGE_KEYS);
  listen();
  return inTurn(() => session.start());
});
document.body.classList.add("started");

/** Each action waits for those before it, and for words that are still being typed, so none is lost. */
function inTurn(action: () => void | Promise<void>): Promise<void> {
  bar.commitWords();
  const done = queue.then(action);
  queue = done.catch(() => {});
  return done;
}

function listen(): void {
  const act = (action: () => void | Promise<void>): void => void attempt(() => inTurn(action));
  for (const [id, action] of Object.entries(BUTTONS)) {
    byId(id).addEventListener("click", () => act(action));
  }
  byId("choose").addEventListener("click", () => chooser.click());
  byId("fullscreen").hidden = !document.fullscreenEnabled;
  addEventListener("hashchange", () => {
    bar.abandonWords();
    act(() => session.followAddress());
  });
  addEventListener("keydown", (event) => {
    const key = keyOf(event);
    if (key === "escape") bar.showPanel(false);
    else if (key) act(() => press(key));
  });
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    event.preventDefault();
    const files = readDrop(event.dataTransfer!);
    act(async () => takeFiles(await files));
  });
  chooser.addEventListener("change", () => {
    const files = readFiles(Array.from(chooser.files!, (file) => [file.name, file]));
    chooser.value = "";
    act(async () => takeFiles(await files));
  });
}

function showState(): void {
  const { run: { title }, showing: { scene: { options: { background } } } } = session.player,
    { upload, layer: { kiosk = false } } = session;
  document.title = title;
  document.body.style.background = hexColor(background);
  document.body.classList.toggle("kiosk", kiosk);
  byId("bar").hidden = kiosk;
  byId("forget").hidden = upload.files.size === 0;
  if (kiosk) bar.showPanel(false);
  shownState = null;
  onFrame();
}

function onFrame(): void {
  const { view, player, layer, upload } = session,
    { scene: { state }, run, showing } = player;
  byId("pause").setAttribute("aria-pressed", String(player.isPaused || view.isStill));
  if (state === shownState) return;
  shownState = state;
  panel.show({ ...run, ...state.options, ...showing.slide.content, seed: state.seed });
  bar.show(layer, {
    playing: nameOf(showing),
    isCycling: player.isCycle,
    takesPalette: !state.logo?.colored || state.options.dust > 0,
    hasLogo: upload.files.size > 0,
  });
}

async function setOption(name: OptionName, text: string | null): Promise<void> {
  const { layer, player } = session;
  if (name === "text" && text === null && !layer.text) return;
  await session.go(withOption(layer, player, name, text));
}

async function takeFiles(files: Files): Promise<void> {
  if (files.size === 0 || session.layer.kiosk) return;
  const upload = new Upload(files, say);
  await session.go(upload.isSign ? {} : session.layer, upload);
}

/** Its name as a window has it, or null if it is not for us. */
function keyOf(
  { key, code, ctrlKey, altKey, metaKey, repeat, target }: KeyboardEvent,
): string | null {
  const isTaken = key !== "Escape" && target instanceof Element &&
    target.matches(key === " " ? "input, select, button, summary" : "input, select");
  if (isTaken || ctrlKey || altKey || metaKey || repeat || key === "F11") return null;
  // Digits go by position, and so do the letters of other scripts.
  const byPosition = code.startsWith("Digit") ||
    (code.startsWith("Key") && key.length === 1 && key > "\u024f");
  return (byPosition ? code.slice(-1) : key).toLowerCase().replace("arrow", "");
}

async function press(key: string): Promise<void> {
  const { layer, view, player } = session;
  const { seed: seedBefore } = player.showing;
  if (layer.kiosk) return;
  const request = key === " " && view.isStill ? void (view.isStill = false) : pressKey(player, key);
  const { seed } = player.showing;
  const { options: chosen, resetsScene } = player.input;
  view.wake();
  onFrame();
  if (resetsScene) {
    await session.go({ ...withOption(layer, player, "preset", chosen.preset!), seed });
  } else if (Object.keys(chosen).length > 0 || (key === "r" && seed !== seedBefore)) {
    const { cycle: _, ...rest } = chosen;
    await session.go({ ...pinned(layer, player), ...rest });
  }
  if (request === "fullscreen") await toggleFullscreen();
  if (request === "save") {
    download(encodePng(player.readBack()).slice(), "image/png", `attraction-${seed}.png`);
  }
  if (request === "print") await copy(`attraction ${replayFlags(player)}`, "The command line");
}

function toggleFullscreen(): Promise<void> {
  return document.fullscreenElement
    ? document.exitFullscreen()
    : document.documentElement.requestFullscreen();
}

async function shareLink(): Promise<void> {
  const url = location.href.split("#")[0] + hashOf(shared(session.layer, session.player));
  if (!navigator.share) return await copy(url, "The link");
  await navigator.share({ title: document.title, url }).catch((error) =>
    error.name === "AbortError" ? undefined : copy(url, "The link")
  );
}

/** A cycle stays one. A single scene is the one on show. */
function saveSign(): Promise<void> {
  const { layer, player, upload } = session;
  return downloadSign(player.isCycle ? layer : pinned(layer, player), upload);
}
