/// <reference lib="dom" />
import { color } from "../options/colors.ts";
import { GROUPS, type OptionName, type Options, plainValue, ROWS } from "../options/table.ts";
import { boolean } from "../options/values.ts";
import { byId, make } from "./dom.ts";

/** `text` is what the flag would take, or null to take the flag away. */
export type SetOption = (name: OptionName, text: string | null) => void;

type Field = HTMLInputElement | HTMLSelectElement;

/** A control for each option that has a label in the option table. */
export class Panel {
  readonly #fields = new Map<OptionName, Field[]>();

  constructor(set: SetOption) {
    for (const title of ["Scene", "Motion", "Picture"] as const) {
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
      // What is being typed is left as it is.
      for (
        const field of fields.filter((field) =>
          field !== document.activeElement || field.type === "checkbox"
        )
      ) {
        if (field instanceof HTMLInputElement && field.type === "checkbox") {
          field.checked = value === true;
        } else field.value = String(value);
      }
    }
  }

  #rowOf(name: OptionName, set: SetOption): HTMLElement {
    const { label, help } = ROWS[name], id = `option-${name}`, fields = fieldsOf(name);
    for (const field of fields) {
      field.setAttribute("aria-describedby", `${id}-hint`);
      if (field !== fields.at(-1)) field.setAttribute("aria-label", label!);
      // Half of a typed value is seldom a value.
      field.addEventListener(/^(text|number)$/.test(field.type) ? "change" : "input", () => {
        set(
          name,
          field.type === "checkbox"
            ? String((field as HTMLInputElement).checked)
            : field.value || null,
        );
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
    typed = make("input", { type: "text", placeholder: fallback === null ? "automatic" : "" });
  return slider
    ? [make("input", { type: "range", min: slider[0], max: slider[1], step }), typed]
    : [typed];
}
