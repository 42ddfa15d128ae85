/// <reference lib="dom" />
// The fields of a slide that need a control of their own.
import { POSITIONS } from "../../options/content_values.ts";
import { ROWS } from "../../options/table.ts";
import { isFolder, isFontFile, logoPathOf } from "../../options/traits.ts";
import { LOGO_FILE } from "../../player/asset_cache.ts";
import { setOption } from "../actions.ts";
import type { Session } from "../session.ts";
import { withLogo } from "../work/edits.ts";
import { baseOf, findFile, folderOf } from "../work/paths.ts";
import { isUnnamed, withSlideRenamed } from "../work/slides.ts";
import { type Files, optionsOf, slideNamed } from "../work/work.ts";
import { PRESET_ORDER } from "./bar.tsx";
import { Button, FileButton } from "./buttons.tsx";
import { Row, textOf } from "./fields.tsx";
import { TextField } from "./text_field.tsx";

/** Every system has a font for each of these names. */
const GENERIC_FONTS = ["sans-serif", "serif", "monospace"];

interface Props {
  session: Session;
}

export function LogoField({ session }: Props) {
  const { work, state: { chosen } } = session;
  const path = logoPathOf(optionsOf(work, chosen));
  return (
    <Row session={session} name="logo" label="Logo or picture">
      <FileButton
        session={session}
        id="option-logo"
        class="file"
        inputId="logo-chooser"
        icon="picture"
      >
        {path === null ? "Choose one, or several" : describeFile(work.files, path)}
      </FileButton>
      {path !== null && (
        <Button
          session={session}
          id="remove-logo"
          icon="close"
          label="Remove the logo"
          action={() => session.edit(withLogo(work, chosen, null))}
        />
      )}
    </Row>
  );
}

export function FontField({ session }: Props) {
  const name = "font-family";
  const font = textOf(session, name);
  if (isFontFile(font)) {
    return (
      <Row session={session} name={name} label={ROWS[name].label}>
        <FileButton
          session={session}
          id={`option-${name}`}
          class="file"
          inputId="font-chooser"
          icon="open"
        >
          {describeFile(session.work.files, font)}
        </FileButton>
        <Button
          session={session}
          id="remove-font"
          icon="close"
          label="Remove the font"
          action={() => setOption(session, name, "")}
        />
      </Row>
    );
  }
  const hint = "A font's name, or a TTF, OTF or WOFF2 file. Only a file travels with the sign.";
  return (
    <Row session={session} name={name} label={ROWS[name].label} hint={hint}>
      <TextField
        id={`option-${name}`}
        describedBy={`option-${name}-hint`}
        value={font}
        placeholder="The usual font"
        list="generic-fonts"
        onText={(text) => setOption(session, name, text)}
      />
      <datalist id="generic-fonts">
        {GENERIC_FONTS.map((family) => <option key={family} value={family} />)}
      </datalist>
      <FileButton
        session={session}
        inputId="font-chooser"
        accept=".ttf,.otf,.woff2"
        icon="open"
        label="Choose a font file"
      />
    </Row>
  );
}

export function PositionField({ session }: Props) {
  const current = textOf(session, "position");
  return (
    <Row session={session} name="position" label={ROWS.position.label}>
      <div id="positions" role="group" aria-labelledby="option-position-label">
        {POSITIONS.map((place) => (
          <button
            type="button"
            key={place}
            title={place.replace("-", " ")}
            aria-label={place.replace("-", " ")}
            aria-pressed={place === current}
            onClick={() => setOption(session, "position", place)}
          />
        ))}
      </div>
    </Row>
  );
}

export function BackdropField({ session }: Props) {
  const { preset, backdrop } = optionsOf(session.work, session.state.chosen);
  const chosen = (preset ?? backdrop)?.split(",") ?? [];
  const toggle = (name: string): void => {
    const next = chosen.includes(name) ? chosen.filter((each) => each !== name) : [...chosen, name];
    setOption(session, "backdrop", next.join());
  };
  const hint = "Choose several, and they take turns.";
  return (
    <Row session={session} name="backdrop" label={ROWS.backdrop.label} hint={hint} isWide>
      <div id="backdrops" class="scenes" role="group" aria-labelledby="option-backdrop-label">
        {PRESET_ORDER.map((name) => (
          <button
            type="button"
            key={name}
            class={`preset-${name}`}
            aria-pressed={chosen.includes(name)}
            onClick={() => toggle(name)}
          >
            <span>{name}</span>
          </button>
        ))}
      </div>
    </Row>
  );
}

export function NameField({ session }: Props) {
  const { work, state: { chosen, fault } } = session;
  const slide = slideNamed(work, chosen)!;
  const rename = (text: string): void => {
    const index = work.slides.indexOf(slide);
    try {
      const renamed = withSlideRenamed(work, index, text);
      session.edit(renamed, { chosen: renamed.slides[index].name });
    } catch (error) {
      session.show({ fault: { field: "slide-name", text: (error as Error).message } });
    }
  };
  return (
    <Row session={session} name="slide-name" label="Name" hint="For this list. It is never shown.">
      <TextField
        id="option-slide-name"
        describedBy="option-slide-name-hint"
        value={isUnnamed(slide) ? "" : slide.name}
        isInvalid={fault?.field === "slide-name"}
        onText={rename}
      />
    </Row>
  );
}

function describeFile(files: Files, path: string): string {
  if (!isFolder(path)) return findFile(files, path) ? baseOf(path) : `${baseOf(path)} is missing`;
  const inside = [...files.keys()].filter((each) =>
    folderOf(each) === path && LOGO_FILE.test(each)
  );
  if (inside.length === 0) return `${baseOf(path.slice(0, -1))}/ is missing`;
  return inside.length === 1 ? baseOf(inside[0]) : `${inside.length} logos in turn`;
}
