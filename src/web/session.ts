/// <reference lib="dom" />
// The page's one state. The picture, the controls, the address and the storage follow that state,
// and none of them writes to another.
import type { OptionName } from "../options/table.ts";
import type { Player } from "../player/player.ts";
import { CanvasPlayer } from "./canvas_player.ts";
import { inPageWords } from "./controls/wording.ts";
import type { Slot } from "./storage.ts";
import { Upload } from "./upload.ts";
import { type History, historyOf, record, redo, undo } from "./work/history.ts";
import { isSameWork } from "./work/stored_form.ts";
import {
  NO_WORK,
  previewOf,
  slideNamed,
  slideshowOf,
  sourceOf,
  type Target,
  withoutUnusedFiles,
  type Work,
} from "./work/work.ts";

// Times are in milliseconds.
/** The picture follows typing once the keys have rested this long. */
const TYPING_DELAY = 400;
/** How long a message stays. Nobody is at a sign to close it. */
const READING_TIME = 12_000;
const MAX_MESSAGE_LINES = 6;

export interface State {
  readonly history: History<Work>;
  /** The slide that the controls edit, and that the picture holds on. */
  readonly chosen: Target;
  readonly panel: "slides" | "tune" | null;
  readonly showsColors: boolean;
  readonly message: Message | null;
  /** The field whose value was refused, and why. */
  readonly fault: { readonly field: OptionName | "slide-name"; readonly text: string } | null;
  /** Where changes are stored, and the other slots that hold work. */
  readonly slot: Slot;
  readonly otherSlots: readonly Slot[];
  /** Why the last change could not be stored. */
  readonly storageFault: string | null;
}

export interface Message {
  readonly text: string;
  /** A message with choices is a question, and stays until it is answered. */
  readonly choices?: readonly { readonly label: string; choose(): void | Promise<void> }[];
}

export interface EditOptions {
  /** Successive edits with the same gesture are undone together. */
  readonly gesture?: object | null;
  readonly isTyping?: boolean;
  readonly chosen?: Target;
}

export class Session {
  state: State = {
    history: historyOf(NO_WORK),
    chosen: null,
    panel: null,
    showsColors: false,
    message: null,
    fault: null,
    slot: "own",
    otherSlots: [],
    storageFault: null,
  };
  readonly view: CanvasPlayer;
  /** Called after any change of the state. */
  onChange = (): void => {};
  /** Called when the visitor has changed the work. */
  onEdit = (): void => {};
  #upload = new Upload(NO_WORK.files, (text) => this.#reportFromPlayer(text));
  /** The work that the player was last given. */
  #played: Work | null = null;
  #playTimer: ReturnType<typeof setTimeout> | undefined;
  #messageTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(canvas: HTMLCanvasElement) {
    const sources = [sourceOf(NO_WORK)];
    this.view = new CanvasPlayer(canvas, sources, this.#upload.warn, canvas.parentElement);
  }

  get player(): Player {
    return this.view.player;
  }

  get work(): Work {
    return this.state.history.present;
  }

  /** The logos and fonts of the work. */
  get upload(): Upload {
    const { files } = this.work;
    if (this.#upload.files !== files) this.#upload = new Upload(files, this.#upload.warn);
    return this.#upload;
  }

  /** Changes what the controls show. The work is changed by `edit` and `open`. */
  show(changes: Partial<Omit<State, "history" | "chosen">>): void {
    this.state = { ...this.state, ...changes };
    this.onChange();
  }

  /** Shows other work, with no steps to undo. */
  open(work: Work): Promise<void> {
    this.state = { ...this.state, history: historyOf(work), chosen: null, fault: null };
    this.onChange();
    return this.#play();
  }

  /** @throws InputError If the work cannot be played. Nothing changes then. */
  edit(changed: Work, { gesture = null, isTyping, chosen }: EditOptions = {}): void {
    slideshowOf(changed);
    const work = withoutUnusedFiles(changed);
    const { history } = this.state;
    const next = isSameWork(work, this.work) ? history : record(history, work, gesture);
    this.#go(next, chosen === undefined ? this.state.chosen : chosen, isTyping ? TYPING_DELAY : 0);
  }

  /** Adds a step that another tab has made, and has stored already. */
  takeUp(work: Work): void {
    this.state = { ...this.state, history: record(this.state.history, work, null) };
    this.choose(this.state.chosen);
  }

  undo(): void {
    this.#go(undo(this.state.history), this.state.chosen);
  }

  redo(): void {
    this.#go(redo(this.state.history), this.state.chosen);
  }

  choose(chosen: Target): void {
    this.#go(this.state.history, chosen);
  }

  /** Gives the player a change that is still waiting for the typing to end. */
  settle(): Promise<void> {
    return this.#play();
  }

  say(text: string, choices?: Message["choices"]): void {
    clearTimeout(this.#messageTimer);
    if (!choices) this.#messageTimer = setTimeout(() => this.show({ message: null }), READING_TIME);
    this.show({ message: { text, choices } });
  }

  /** Adds a line to the message, since one change may bring several warnings. */
  warn(line: string): void {
    const { message } = this.state;
    const lines = new Set([...message?.text.split("\n") ?? [], line]);
    this.say([...lines].slice(-MAX_MESSAGE_LINES).join("\n"), message?.choices);
  }

  /** Runs an action, and tells the visitor if it fails. */
  async attempt(action: () => unknown): Promise<void> {
    try {
      await action();
    } catch (error) {
      this.warn((error as Error).message);
    }
  }

  /** A kiosk's audience can do nothing about a fault in a slide, and so is not shown the warning. */
  #reportFromPlayer(text: string): void {
    if (this.work.options.kiosk) console.warn(text);
    else this.warn(inPageWords(text));
  }

  #go(history: History<Work>, target: Target, delay = 0): void {
    const isEdit = history !== this.state.history;
    const chosen = slideNamed(history.present, target) ? target : null;
    this.state = { ...this.state, history, chosen, message: null, fault: null };
    if (isEdit) this.onEdit();
    this.onChange();
    clearTimeout(this.#playTimer);
    if (delay === 0) this.#play();
    else this.#playTimer = setTimeout(() => this.#play(), delay);
  }

  #play(): Promise<void> {
    clearTimeout(this.#playTimer);
    const work = previewOf(this.work, this.state.chosen);
    return this.attempt(async () => {
      if (this.#played && isSameWork(work, this.#played)) return;
      this.#played = work;
      await this.view.change([sourceOf(work)], this.upload.assets, true);
      this.onChange();
    });
  }
}
