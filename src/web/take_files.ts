// What happens to files that a visitor drops or chooses.
import { LOGO_FILE, logoOptionsOf } from "../player/asset_cache.ts";
import type { Session } from "./session.ts";
import { Upload } from "./upload.ts";
import { sortDrop } from "./work/drops.ts";
import { withLogo, withOption } from "./work/edits.ts";
import { baseOf, findLogo, inFolder } from "./work/paths.ts";
import { workOfConfig, workOfSign } from "./work/sign_file.ts";
import { type Files, newDropFolder, without, type Work } from "./work/work.ts";

/** A sign replaces the work. A logo or a font goes to the chosen slide, or to all slides. */
export async function takeFiles(session: Session, files: Files): Promise<void> {
  if (files.size === 0 || session.work.options.kiosk) return;
  session.show({ message: null });
  const drop = sortDrop(files);
  if (drop.kind === "assets") return await addAssets(session, drop.logos, drop.font);
  if (drop.kind === "sign") {
    return openSign(session, (warn) => workOfSign(drop.sign, "no-kiosk", warn));
  }

  const choices = drop.paths.map((path) => ({
    label: path,
    choose: () => openSign(session, (warn) => workOfConfig(drop.files, path, warn)),
  }));
  if (choices.length === 1) choices[0].choose();
  else session.say("Which of these files is the sign?", choices);
}

function openSign(session: Session, read: (warn: (text: string) => void) => Work): void {
  const warnings: string[] = [];
  const work = read((text) => warnings.push(text));
  // A kiosk has no controls. Saving makes the sign a kiosk again.
  session.edit({ ...work, options: without(work.options, ["kiosk"]) }, { chosen: null });
  session.show({ panel: "slides" });
  for (const warning of warnings) session.warn(warning);
}

/** Each file is read first, so that a file which cannot be shown changes nothing. */
async function addAssets(session: Session, logos: Files, font: Files): Promise<void> {
  const { chosen } = session.state;
  const trial = new Upload(new Map([...logos, ...font]), () => {});
  const logoPath = logos.size > 0 ? findLogo(logos) : null;
  const [fontPath] = font.keys();
  if (fontPath) await trial.loadFont(fontPath);
  const isOneFile = logoPath !== null && logos.has(logoPath);
  if (isOneFile) await trial.readLogo(logoPath, logoOptionsOf(session.player.showing));

  // The work may have changed while the files were read.
  let { work } = session;
  const add = (files: Files): string => {
    const folder = newDropFolder(work);
    work = { ...work, files: new Map([...work.files, ...inFolder(folder, files)]) };
    return folder;
  };
  if (fontPath) {
    const path = add(font) + fontPath;
    work = withOption(work, chosen, "font-family", path);
  }
  if (logoPath !== null) {
    const path = add(logos) + logoPath;
    work = withLogo(work, chosen, path, session.player.showing.scene.options.preset);
  }
  session.edit(work);
  const unused = [...logos.keys()].filter((path) =>
    LOGO_FILE.test(path) && !trial.opened.has(path)
  );
  if (isOneFile && unused.length > 0) {
    session.warn(`Left out, as a model is shown alone: ${unused.map(baseOf).join(", ")}`);
  }
}
