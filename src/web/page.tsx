/// <reference lib="dom" />
// The entry point of the page: it joins the state to the controls and to the browser's events.
import { render } from "preact";
import { hexColor } from "../options/colors.ts";
import { Bar } from "./controls/bar.tsx";
import { MessageBox } from "./controls/message_box.tsx";
import { Panel } from "./controls/panel.tsx";
import { watchForRest } from "./controls/resting.ts";
import { leaveField } from "./controls/text_field.tsx";
import { Keeper } from "./keeper.ts";
import { onKey, PAGE_KEYS } from "./keys.ts";
import { readDrop } from "./read_files.ts";
import { Session } from "./session.ts";
import { takeFiles } from "./take_files.ts";

const output = document.querySelector("output")!;
const controls = document.getElementById("controls")!;

start().catch((error) => output.textContent = error.message)
  .finally(() => document.body.classList.add("started"));

async function start(): Promise<void> {
  const session = new Session(document.querySelector("canvas")!);
  const keeper = new Keeper(session);
  session.player.status.listKeys(PAGE_KEYS);
  session.onEdit = () => keeper.save();
  session.onChange = () => showPage(session);
  // The controls wait for the stored work, which would replace anything typed into them.
  await keeper.followAddress();
  session.onChange = () => {
    showPage(session);
    render(<Controls session={session} keeper={keeper} />, controls);
  };
  session.onChange();
  followPlayer(session);
  listen(session, keeper);
  watchForRest(() => session.state.panel !== null || session.state.showsColors);
}

function Controls({ session, keeper }: { session: Session; keeper: Keeper }) {
  if (session.work.options.kiosk) return null;
  return (
    <>
      <Bar session={session} />
      {session.state.panel && <Panel session={session} keeper={keeper} />}
    </>
  );
}

/** Brings the parts of the page that lie outside the controls into line with the state. */
function showPage(session: Session): void {
  const { player: { run, showing }, work: { options: { kiosk = false, geometry } } } = session;
  const { style, classList } = document.body;
  document.title = run.title;
  classList.toggle("kiosk", kiosk);
  classList.toggle("editing", !kiosk && session.state.panel !== null);
  style.setProperty("--ground", hexColor(showing.scene.options.background));
  for (const side of ["width", "height"] as const) {
    style.setProperty(`--picture-${side}`, geometry?.size ? `${geometry.size[side]}px` : "100%");
  }
  render(<MessageBox session={session} />, output);
}

/** The controls show the scene that is playing, which changes by itself in a cycle. */
function followPlayer(session: Session): void {
  const { view, player } = session;
  let { showing, scene } = player;
  view.onFrame = () => {
    if (player.showing === showing && player.scene === scene) return;
    ({ showing, scene } = player);
    session.onChange();
  };
}

function listen(session: Session, keeper: Keeper): void {
  addEventListener("keydown", (event) => session.attempt(() => onKey(session, event)));
  addEventListener("focus", () => session.attempt(() => keeper.catchUp()));
  // Unlike `hashchange`, this also reports Back between two signs that have the same address.
  addEventListener("popstate", () => session.attempt(() => keeper.followAddress()));
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    event.preventDefault();
    leaveField();
    const files = readDrop(event.dataTransfer!);
    session.attempt(async () => takeFiles(session, await files));
  });
  addEventListener("click", ({ target, detail }) => {
    const button = (target as Element).closest("button");
    // Safari does not move the focus to a button, so a field would keep its unfinished value.
    if (button) leaveField();
    // Only someone at the keys needs the focus, which would take Space from the scene.
    if (detail > 0) button?.blur();
    if (session.state.showsColors && button?.id !== "colors") {
      setTimeout(() => session.show({ showsColors: false }));
    }
  }, { capture: true });
}
