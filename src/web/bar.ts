/// <reference lib="dom" />
import { hexColor, palette } from "../options/colors.ts";
import { PRESET_NAMES, PRESETS } from "../options/presets.ts";
import { type OptionName, type Options, plainValue } from "../options/table.ts";
import { byId, make } from "./dom.ts";

// Times are in milliseconds.
/** Without a touch for this long, it gets out of the way. */
const TUCK_AFTER = 3500;
/** Words are taken once the typing has stopped for this long. */
const TYPING = 700;
/** A tap that brings it back has turned into a click within this long. */
const CLICK_DELAY = 350;
const FIRST: readonly string[] = ["gather"];

/** What is on the screen. */
interface Showing {
  readonly playing: string | null;
  readonly isCycling: boolean;
  readonly takesPalette: boolean;
  readonly hasLogo: boolean;
}

/** The strip of presets, the swatches, the field for words, and the way to the panel. */
export class Bar {
  readonly #words = byId<HTMLInputElement>("words");
  readonly #choices: {
    name: "preset" | "palette";
    value: string | null;
    button: HTMLButtonElement;
  }[] = [];
  #tucking: ReturnType<typeof setTimeout> | undefined;
  #typing: ReturnType<typeof setTimeout> | undefined;

  constructor(readonly set: (name: OptionName, text: string | null) => void) {
    const add = (
      name: "preset" | "palette",
      value: string | null,
      button: HTMLButtonElement,
    ): void => {
      button.addEventListener("click", () => set(name, value));
      byId(`${name}s`).append(button);
      this.#choices.push({ name, value, button });
    };
    add(
      "preset",
      null,
      make("button", { class: "all", title: "One scene after another" }, make("span", {}, "all")),
    );
    for (const name of [...PRESET_NAMES].sort((a, b) => FIRST.indexOf(b) - FIRST.indexOf(a))) {
      add(
        "preset",
        name,
        make(
          "button",
          { class: `preset-${name}`, title: PRESETS[name].about },
          make("span", {}, name),
        ),
      );
    }
    add(
      "palette",
      null,
      make("button", {
        class: "own",
        title: "The scene's own colours",
        "aria-label": "The scene's own colours",
      }),
    );
    for (const name of palette.choices!) {
      const title = name === "logo" ? "The logo's colours" : name, colors = palette.parse(name)!;
      const stops = [...new Set(colors)].map(hexColor).join();
      add(
        "palette",
        name,
        make("button", {
          title,
          "aria-label": title,
          style: `--colors: linear-gradient(135deg, ${stops})`,
        }),
      );
    }

    this.#words.addEventListener("input", () => this.#takeWordsIn(TYPING));
    this.#words.addEventListener("blur", () => this.commitWords());
    this.#words.addEventListener("keydown", ({ key }) => key === "Enter" && this.#takeWordsIn(0));
    addEventListener("click", ({ target, detail }) => {
      const button = (target as Element).closest("button"), toggle = byId("colors");
      toggle.setAttribute(
        "aria-expanded",
        String(button === toggle && toggle.getAttribute("aria-expanded") === "false"),
      );
      // Only someone at the keys needs the focus, which would take Space from the scene.
      if (detail > 0) button?.blur();
    });
    addEventListener(
      "pointerdown",
      () => byId("bar").classList.toggle("waking", document.body.classList.contains("tucked")),
      { capture: true },
    );
    for (const type of ["pointerup", "pointercancel"]) {
      addEventListener(
        type,
        () => setTimeout(() => byId("bar").classList.remove("waking"), CLICK_DELAY),
      );
    }
    byId("tune").addEventListener("click", () => this.showPanel(Boolean(byId("panel").hidden)));
    byId("close").addEventListener("click", () => this.showPanel(false));
    byId("presets").addEventListener("wheel", ({ deltaY }) => byId("presets").scrollBy(deltaY, 0), {
      passive: true,
    });
    for (const type of ["pointermove", "pointerdown", "keyup", "focusin"]) {
      addEventListener(type, () => this.#untuck(), { capture: true });
    }
    this.#untuck();
  }

  /** `asked` is what the visitor has chosen, which for a cycle is no one preset. */
  show(asked: Partial<Options>, { playing, isCycling, takesPalette, hasLogo }: Showing): void {
    for (const { name, value, button } of this.#choices) {
      const chosen = name === "palette"
        ? plainValue(name, asked.palette ?? null)
        : isCycling
        ? null
        : playing ?? "";
      button.setAttribute(
        "aria-pressed",
        String(value === chosen && (name === "preset" || takesPalette)),
      );
      button.disabled = name === "palette" && (!takesPalette || (value === "logo" && !hasLogo));
      if (name === "palette" && value === chosen) {
        byId("colors").style.cssText = button.style.cssText;
      }
      button.classList.toggle("playing", name === "preset" && value !== null && value === playing);
    }
    byId("presets").querySelector(".playing")?.scrollIntoView({
      block: "nearest",
      inline: "nearest",
    });
    const text = asked.text ?? "";
    if (this.#typing === undefined && this.#words.value.trim() !== text) this.#words.value = text;
  }

  /** Takes words that are being typed as they stand. */
  commitWords(): void {
    if (this.#typing === undefined) return;
    this.abandonWords();
    this.set("text", this.#words.value.trim() || null);
  }

  abandonWords(): void {
    clearTimeout(this.#typing);
    this.#typing = undefined;
  }

  #takeWordsIn(delay: number): void {
    clearTimeout(this.#typing);
    this.#typing = setTimeout(() => this.commitWords(), delay);
  }

  showPanel(isOpen: boolean): void {
    if (byId("panel").hidden !== isOpen) return;
    byId("panel").hidden = !isOpen;
    byId("tune").setAttribute("aria-expanded", String(isOpen));
    byId(isOpen ? "close" : "tune").focus();
  }

  #untuck(): void {
    const bar = byId("bar");
    document.body.classList.remove("tucked");
    clearTimeout(this.#tucking);
    this.#tucking = setTimeout(() => {
      const isInUse = !byId("panel").hidden || bar.querySelector(":focus-visible");
      if (isInUse) this.#untuck();
      else document.body.classList.add("tucked");
    }, TUCK_AFTER);
  }
}
