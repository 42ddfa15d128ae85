/// <reference lib="dom" />
import { color } from "../options/colors.ts";
import { GROUPS, type OptionName, type Options, plainValue, ROWS } from "../options/table.ts";
import { boolean } from "../options/values.ts";
import { byId, make } from "./dom.ts";

/** `text` is what the flag would take, or null to take the flag away. It rejects with what is wrong. */
type SetOption = (name: OptionName, text: string | null) => Promise<void>;

type Field = HTMLInputElement | HTMLSelectElement;

/** A control for each option that has a label in the option table. */
export class Panel {
  readonly #fields = new Map<OptionName, Field[]>();
  /** The field that has been typed in since it was last taken. */
  #typedIn: Field | null = null;
  readonly #fault = make("strong", { role: "alert" });

  constructor(set: SetOption) {
    for (const title of ["Scene", "Content", "Slides", "Motion", "Picture"] as const) {
      const names = (Object.keys(GROUPS[title]) as OptionName[]).filter((name) => ROWS[name].label);
      const rows = names.map((name) => this.#rowOf(name, set));
      byId("groups").append(
        make("details", title === "Scene" ? { open: "" } : {}, make("summary", {}, title), ...rows),
      );
    }
  }

  show(options: Options): void {
    for (const [name, fields] of this.#fields) {
      const value = plainValue(name, options[name]) ?? "";
      for (const field of fields.filter((field) => field !== this.#typedIn)) {
        const input = field as HTMLInputElement, [, high = 0] = ROWS[name].slider ?? [];
        // A slider reaches past a value that is off its scale, but does not change under a finger.
        if (
          field.type === "range" &&
          (Number(value) > Number(input.max) || field !== document.activeElement)
        ) {
          input.max = String(Number(value) > high ? Math.ceil(2 * Number(value)) : high);
        }
        if (field.type === "checkbox") input.checked = value === true;
        else field.value = String(value);
      }
    }
  }

  #rowOf(name: OptionName, set: SetOption): HTMLElement {
    const { label, help } = ROWS[name], id = `option-${name}`, fields = fieldsOf(name);
    for (const field of fields) {
      field.setAttribute("aria-describedby", `${id}-hint`);
      if (field !== fields.at(-1)) field.setAttribute("aria-label", label!);
      // Half of a typed value is seldom a value.
      const isTyped = field.type === "text";
      if (isTyped) field.addEventListener("input", () => this.#typedIn = field);
      field.addEventListener(isTyped ? "change" : "input", () => {
        const text = field.type === "checkbox"
          ? String((field as HTMLInputElement).checked)
          : field.value || null;
        this.#typedIn = null;
        this.#fault.remove();
        set(name, text).catch(({ message }: Error) => {
          this.#fault.textContent = inPageWords(message);
          hint.before(this.#fault);
          this.#fault.scrollIntoView({ block: "nearest" });
        });
      });
    }
    fields.at(-1)!.id = id;
    this.#fields.set(name, fields);
    const hint = make("small", { id: `${id}-hint` }, help);
    return make(
      "div",
      { class: "option", "data-option": name },
      make("label", { for: id }, label!),
      make("span", {}, ...fields),
      hint,
    );
  }
}

function inPageWords(message: string): string {
  return message.replaceAll(/--([a-z-]+)/g, (_, flag: OptionName) => ROWS[flag]?.label ?? flag);
}

function fieldsOf(name: OptionName): Field[] {
  const { type, slider, default: fallback } = ROWS[name];
  if (type === boolean) return [make("input", { type: "checkbox" })];
  if (type === color) return [make("input", { type: "color" })];
  if (type.choices && name !== "palette") {
    return [
      make(
        "select",
        {},
        ...type.choices.map((value) => make("option", { value }, value.replaceAll("-", " "))),
      ),
    ];
  }
  const step = type.parse("0.5") === undefined ? 1 : 0.001,
    typed = make("input", {
      type: "text",
      dir: "auto",
      placeholder: fallback === null ? "automatic" : "",
    });
  return slider
    ? [make("input", { type: "range", min: slider[0], max: slider[1], step }), typed]
    : [typed];
}
