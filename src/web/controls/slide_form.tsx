// What a slide shows, how it looks and when it is shown, in plain words.
import type { OptionName } from "../../options/table.ts";
import type { Session } from "../session.ts";
import { Group, OptionField } from "./fields.tsx";
import { BackdropField, FontField, LogoField, NameField, PositionField } from "./slide_fields.tsx";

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

const LIST_EXAMPLE = "Porridge    3.50\nEggs on toast    6.00";
const WHEN_HINT = "Days or hours: Sat,Sun or Mon-Fri 7:00-11:00\nDates: 2030-12-01 to 2030-12-24";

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
      hint={WHEN_HINT}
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
