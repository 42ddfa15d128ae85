/// <reference lib="dom" />
// What the buttons and keys do to the scene on show.
import { encodePng } from "../image/encode_png.ts";
import { parseValue } from "../options/argv.ts";
import { type OptionName, ROWS } from "../options/table.ts";
import { replayFlags } from "../player/replay.ts";
import type { SignSource } from "../sign/write_sign.ts";
import type { EditOptions, Session } from "./session.ts";
import { pageWith } from "./sign.ts";
import { withOption, withPreset } from "./work/edits.ts";
import { sharedLinkOf } from "./work/links.ts";
import { signDataOf, zipOf } from "./work/save.ts";
import { asSign } from "./work/slides.ts";
import { NO_WORK, optionsOf } from "./work/work.ts";

/** How long a download may take to start, in milliseconds. */
const DOWNLOAD_TIME = 60_000;

/**
 * Sets an option of the chosen slide, or of all slides. A refusal is shown beside the control.
 *
 * @param text What the option's flag would take. A blank text takes the option away.
 */
export function setOption(
  session: Session,
  name: OptionName,
  text: string,
  how: EditOptions = {},
): void {
  // These options only mean something for a slide, so a single scene has to become one.
  const needsSlide = session.work.slides.length === 0 && (name === "when" || name === "duration");
  try {
    const work = needsSlide ? asSign(session.work) : session.work;
    const chosen = needsSlide ? work.slides[0].name : session.state.chosen;
    const { type, label = name } = ROWS[name];
    const value = text.trim() === "" ? null : parseValue(type, text.trim(), label);
    const { scene, seed } = session.player.showing;
    let edited = withOption(work, chosen, name, value, scene.options.preset);
    // A scene that is being tuned has to look the same after a reload.
    const isTuned = ROWS[name].role && value !== null && work.slides.length === 0;
    if (isTuned) edited = withOption(edited, null, "seed", seed);
    session.edit(edited, { ...how, chosen });
  } catch (error) {
    session.show({ fault: { field: name, text: (error as Error).message } });
    if (session.state.panel === null) session.say((error as Error).message);
  }
}

/** @param preset Null for each preset in turn. */
export function choosePreset(session: Session, preset: string | null): void {
  session.edit(withPreset(session.work, session.state.chosen, preset));
}

/** Starts the scene on show again from a new seed. A show goes on, and keeps all its slides. */
export function newScene(session: Session): void {
  const { player, work, state: { chosen } } = session;
  const { seed: oldSeed, scene } = player.showing;
  player.reseed();
  session.view.wake();
  const hasSeed = optionsOf(work, chosen).seed !== undefined;
  if (player.isCycle || (work.slides.length > 0 && !hasSeed)) return;
  // The old seed is recorded first, so that Undo has a scene to go back to.
  for (const seed of [oldSeed, player.showing.seed]) {
    session.edit(withOption(work, chosen, "seed", seed, scene.options.preset));
  }
}

export function togglePause({ view, player, onChange }: Session): void {
  if (view.isStill) view.isStill = false;
  else player.pause(!player.isPaused);
  view.wake();
  onChange();
}

export function reset(session: Session): void {
  session.edit(NO_WORK);
}

export function toggleFullscreen(): Promise<void> {
  return document.fullscreenElement
    ? document.exitFullscreen()
    : document.documentElement.requestFullscreen();
}

export async function share(session: Session): Promise<void> {
  await session.settle();
  const { work, player } = session;
  const hash = sharedLinkOf(work, player.showing, player.scene.plan.options.palette);
  const url = location.href.split("#")[0] + hash;
  const isShared = await navigator.share?.({ title: document.title, url })
    .then(() => true, (error) => error.name === "AbortError");
  if (!isShared) await copy(session, url, "The link");
  if (work.slides.length > 1 || work.files.size > 0) {
    session.warn(
      "A link holds one slide, and no files. To pass on everything, use Save as a sign.",
    );
  }
}

export async function copyCommandLine(session: Session): Promise<void> {
  await session.settle();
  await copy(session, `attraction ${replayFlags(session.player)}`, "The command line");
}

export async function savePicture(session: Session): Promise<void> {
  await session.settle();
  const { player } = session;
  const name = `attraction-${player.showing.seed}.png`;
  download(encodePng(player.readBack()).slice(), "image/png", name);
}

export async function saveSign(session: Session): Promise<void> {
  await session.settle();
  const { work, player: { isCycle, showing: { seed, scene } } } = session;
  // A single scene is saved as it is on show, and not with a new seed for each start.
  const isSingle = !isCycle && work.slides.length === 0;
  const saved = isSingle ? withOption(work, null, "seed", seed, scene.options.preset) : work;
  const { content, report } = await signDataOf(saved, signSourceOf(session));
  download(pageWith(content), "text/html", "attraction-sign.html");
  session.say(report);
}

export async function saveZip(session: Session): Promise<void> {
  const { content, report } = await zipOf(session.work, signSourceOf(session));
  download(content.slice(), "application/zip", "attraction-sign.zip");
  session.say(report);
}

function signSourceOf({ upload }: Session): SignSource {
  return {
    decoders: upload.decoders,
    list: (folder) => upload.assets.list(folder),
    open: (path) => upload.open(path),
  };
}

/** Where a page is kept from the clipboard, the text is shown, to be copied by hand. */
async function copy(session: Session, text: string, what: string): Promise<void> {
  const isCopied = await navigator.clipboard?.writeText(text).then(() => true, () => false);
  session.say(isCopied ? `${what} has been copied` : text);
}

function download(content: BlobPart, type: string, name: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content], { type }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_TIME);
}
