/// <reference lib="dom" />
// What a slide shows, how it looks and when it is shown, in plain words.
import { POSITIONS } from "../../options/content_values.ts";
import { type OptionName, ROWS } from "../../options/table.ts";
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
import { Group, OptionField, Row, textOf } from "./fields.tsx";
import { TextField } from "./text_field.tsx";

/** Fine-tune has every other option. */
export const SLIDE_FORM_OPTIONS: readonly OptionName[] = [
  "text",
  "line",
  "qr",
  "caption",
  "clock",
  "clock-format",
  "countdown",
  "then",
  "font-family",
  "position",
  "fill",
  "backdrop",
  "cycle",
  "shuffle",
  "duration",
  "when",
];

/** Every system has a font for each of these names. */
const GENERIC_FONTS = ["sans-serif", "serif", "monospace"];

const LIST_EXAMPLE = "Porridge    3.50\nEggs on toast    6.00";

interface Props {
  session: Session;
}

export function SlideForm({ session }: Props) {
  const isForAll = session.work.slides.length > 0 && session.state.chosen === null;
  if (isForAll) {
    return (
      <>
        <Timing session={session} />
        <Group key="all-look" title="Font and layout" isOpen>
          <Look session={session} />
        </Group>
        <Group key="all-content" title="On each slide that has none of its own">
          <Content session={session} />
          <Time session={session} />
        </Group>
      </>
    );
  }
  return (
    <>
      <Content session={session} />
      <Group key="time" title="Clock and countdown">
        <Time session={session} />
      </Group>
      <Group key="look" title="Font and layout">
        <Look session={session} />
      </Group>
      <Group key="timing" title="When it is shown">
        <Timing session={session} />
      </Group>
    </>
  );
}

function Content({ session }: Props) {
  return (
    <>
      <OptionField session={session} name="text" isWide rows={1} placeholder="Welcome" />
      <OptionField
        session={session}
        name="line"
        isWide
        rows={2}
        placeholder={LIST_EXAMPLE}
        hint="One item to a line. Two spaces start a column."
      />
      <LogoField session={session} />
      <OptionField session={session} name="qr" placeholder="A link, or any text" />
      <OptionField session={session} name="caption" placeholder="A small line at the foot" />
    </>
  );
}

function Time({ session }: Props) {
  return (
    <>
      <OptionField session={session} name="clock" label="Show the time" />
      <OptionField
        session={session}
        name="clock-format"
        placeholder="As in your region"
        hint="%H:%M gives 14:05, and %a adds the day. {time} in a caption shows the time too."
      />
      <OptionField
        session={session}
        name="countdown"
        placeholder="19:30"
        hint="A time, a date and time such as 2030-12-31 18:00, or a length such as 5m."
      />
      <OptionField session={session} name="then" placeholder="We have begun" />
    </>
  );
}

function Look({ session }: Props) {
  return (
    <>
      <FontField session={session} />
      <PositionField session={session} />
      <OptionField session={session} name="fill" hint="At 1, a picture goes from edge to edge." />
      <BackdropField session={session} />
    </>
  );
}

function Timing({ session }: Props) {
  const { work, state: { chosen }, player } = session;
  const seconds = String(player.showing.slide.seconds);
  const when = (
    <OptionField
      session={session}
      name="when"
      placeholder="Any time"
      hint="Such as “Sat,Sun”, “Mon-Fri 7:00-11:00” or “2030-12-01 to 2030-12-24”."
    />
  );
  if (chosen !== null) {
    return (
      <>
        <OptionField
          session={session}
          name="duration"
          label="Seconds on show"
          placeholder={seconds}
        />
        {when}
        <NameField session={session} />
      </>
    );
  }
  const noun = work.slides.length > 0 ? "slide" : "scene";
  return (
    <>
      <OptionField
        session={session}
        name="cycle"
        label={`Seconds a ${noun}`}
        placeholder={player.isCycle ? seconds : "For ever"}
      />
      <OptionField session={session} name="shuffle" />
      {when}
    </>
  );
}

function LogoField({ session }: Props) {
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

function FontField({ session }: Props) {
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

function PositionField({ session }: Props) {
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

function BackdropField({ session }: Props) {
  const { preset, backdrop } = optionsOf(session.work, session.state.chosen);
  const chosen = (preset ?? backdrop)?.split(",") ?? [];
  const toggle = (name: string): void => {
    const next = chosen.includes(name) ? chosen.filter((each) => each !== name) : [...chosen, name];
    setOption(session, "backdrop", next.join());
  };
  const hint = "Several scenes take turns.";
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

function NameField({ session }: Props) {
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
