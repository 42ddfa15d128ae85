/// <reference lib="dom" />
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Keeper } from "../keeper.ts";
import { saveSign, saveZip } from "../actions.ts";
import type { Session } from "../session.ts";
import { Button, FileButton } from "./buttons.tsx";
import { FineTune } from "./fine_tune.tsx";
import { SlideForm } from "./slide_form.tsx";
import { SlideList } from "./slide_list.tsx";

const TABS = { slides: "Slides", tune: "Fine-tune" } as const;

/** The panel beside the picture, which holds either the slides or the fine-tuning. */
export function Panel({ session, keeper }: { session: Session; keeper: Keeper }) {
  const { panel, history } = session.state;
  const tabs = useRef<HTMLDivElement>(null);
  // Someone who opened the panel from the keys goes into it, and comes back to the same button.
  useLayoutEffect(() => {
    const opener = document.querySelector<HTMLElement>("#bar button:focus");
    if (opener) tabs.current!.querySelector<HTMLElement>("[aria-pressed=true]")!.focus();
    return () => opener?.focus();
  }, []);
  // On a short screen the whole panel scrolls, and each tab should start at its top.
  useLayoutEffect(() => void tabs.current!.closest("section")!.scrollTo(0, 0), [panel]);

  return (
    <section id="panel" aria-label={TABS[panel!]}>
      <header>
        <div class="tabs" ref={tabs}>
          {(["slides", "tune"] as const).map((tab) => (
            <button
              type="button"
              key={tab}
              id={`tab-${tab}`}
              aria-pressed={tab === panel}
              onClick={() => session.show({ panel: tab })}
            >
              {TABS[tab]}
            </button>
          ))}
        </div>
        <Button
          session={session}
          id="undo"
          class="plain"
          icon="undo"
          label="Undo"
          isDisabled={history.past.length === 0}
          action={() => session.undo()}
        />
        <Button
          session={session}
          id="redo"
          class="plain"
          icon="redo"
          label="Redo"
          isDisabled={history.future.length === 0}
          action={() => session.redo()}
        />
        <Button
          session={session}
          id="close"
          class="plain"
          icon="close"
          label="Close"
          action={() => session.show({ panel: null })}
        />
      </header>
      <div class="body" key={panel}>
        <StorageNotice session={session} keeper={keeper} />
        {panel === "slides" && <SlideList session={session} />}
        {panel === "slides" ? <SlideForm session={session} /> : <FineTune session={session} />}
      </div>
      <footer>
        <Button session={session} id="save-sign" class="primary" icon="save" action={saveSign}>
          Save as a sign
        </Button>
        <Button
          session={session}
          id="save-zip"
          label="Save a zip for the desktop program"
          action={saveZip}
        >
          Save a zip
        </Button>
        <FileButton session={session} id="open" inputId="sign-chooser" label="Open a saved sign">
          Open
        </FileButton>
      </footer>
    </section>
  );
}

/** Says so if the work is not being kept, or if other work is kept beside it. */
function StorageNotice({ session, keeper }: { session: Session; keeper: Keeper }) {
  const { storageFault, slot, otherSlots, panel } = session.state;
  if (storageFault) return <p class="notice warning">{storageFault}</p>;
  if (slot === "own") {
    if (otherSlots.length === 0 || panel !== "slides") return null;
    const isOne = otherSlots.length === 1;
    return (
      <p class="notice">
        Your changes to {isOne ? "a shared link" : "shared links"} are kept too.
        {otherSlots.map((other, index) => (
          <Button
            key={other}
            session={session}
            action={() => keeper.openSlot(other)}
          >
            {isOne ? "Open those" : `Open link ${index + 1}`}
          </Button>
        ))}
      </p>
    );
  }
  if (!otherSlots.includes("own")) return null;
  return (
    <p class="notice">
      This came from a link. Your own work is kept apart.
      <Button session={session} id="open-own" action={() => keeper.openSlot("own")}>
        Back to my work
      </Button>
      <Button session={session} id="adopt" action={() => keeper.adopt()}>
        Replace it with this
      </Button>
    </p>
  );
}
