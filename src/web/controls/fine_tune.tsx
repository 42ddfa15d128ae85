import { GROUPS, type OptionName, ROWS } from "../../options/table.ts";
import { copyCommandLine, newScene, reset, savePicture } from "../actions.ts";
import type { Session } from "../session.ts";
import { withoutFiles } from "../work/edits.ts";
import { Button } from "./buttons.tsx";
import { Group, OptionField } from "./fields.tsx";
import { SLIDE_FORM_OPTIONS } from "./slide_form.tsx";
import { inPageWords } from "./wording.ts";

const SECTIONS = {
  Scene: { ...GROUPS.Scene, ...GROUPS.Slides },
  Motion: GROUPS.Motion,
  Picture: GROUPS.Picture,
  Logo: GROUPS.Content,
  Screen: GROUPS.Window,
};

/** A control for each labelled option that the Slides panel does not have. */
export function FineTune({ session }: { session: Session }) {
  const { slides, files } = session.work;
  return (
    <>
      {slides.length > 0 && <TargetChooser session={session} />}
      <div class="buttons">
        <Button session={session} id="new" action={newScene}>New scene</Button>
        <Button session={session} id="png" action={savePicture}>Save a PNG</Button>
      </div>
      {Object.entries(SECTIONS).map(([title, rows], index) => (
        <Group key={title} title={title} isOpen={index === 0}>
          {(Object.keys(rows) as OptionName[]).filter(isFineTuned).map((name) => (
            <OptionField
              key={name}
              session={session}
              name={name}
              hint={inPageWords(ROWS[name].help)}
            />
          ))}
        </Group>
      ))}
      <div class="buttons last">
        <Button session={session} id="command" action={copyCommandLine}>
          Copy the command line
        </Button>
        <Button
          session={session}
          id="forget"
          isDisabled={files.size === 0}
          isDestructive
          action={() => session.edit(withoutFiles(session.work))}
        >
          Remove your files
        </Button>
        <Button session={session} id="reset" class="danger" isDestructive action={reset}>
          Reset everything
        </Button>
      </div>
    </>
  );
}

function isFineTuned(name: OptionName): boolean {
  return ROWS[name].label !== undefined && !SLIDE_FORM_OPTIONS.includes(name);
}

function TargetChooser({ session }: { session: Session }) {
  return (
    <div class="option">
      <label for="target">Change</label>
      <div class="control">
        <select
          id="target"
          value={session.state.chosen ?? ""}
          onChange={({ currentTarget }) => session.choose(currentTarget.value || null)}
        >
          <option value="">All slides</option>
          {session.work.slides.map(({ name }, index) => (
            <option key={name} value={name}>Slide {index + 1}</option>
          ))}
        </select>
      </div>
    </div>
  );
}
