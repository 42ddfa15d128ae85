/// <reference lib="dom" />
import { type Controller, GUI } from "lil-gui";
import { color } from "../options/colors.ts";
import {
  DESKTOP_ONLY,
  GROUPS,
  type OptionName,
  type Options,
  plainValue,
  ROWS,
} from "../options/table.ts";
import { boolean } from "../options/values.ts";

/** Milliseconds without a touch after which it gets out of the way. */
const TUCK_AFTER = 4000;
const NOT_SET = "none";

export interface PanelActions {
  /** `text` is what the flag would take, or null to take the flag away. */
  set(name: OptionName, text: string | null): void;
  readonly buttons: Readonly<Record<string, () => void>>;
}

/** A control for each option of the scene, made from the option table. */
export class Panel {
  readonly #gui = new GUI({ title: "Attraction", width: 310 });
  readonly #values: Record<string, unknown> = {};
  readonly #controls = new Map<OptionName, Controller>();
  #tucking = 0;

  constructor({ set, buttons }: PanelActions) {
    for (const title of ["Scene", "Motion", "Picture"] as const) {
      const folder = this.#gui.addFolder(title).open(title === "Scene");
      for (const name of Object.keys(GROUPS[title]) as OptionName[]) {
        if (!DESKTOP_ONLY.includes(name)) this.#addControl(folder, name, set);
      }
    }
    for (const label of Object.keys(buttons)) this.#gui.add(buttons, label);
    // On a phone it would hide the picture.
    this.#gui.open(innerWidth > 700);
    for (const type of ["pointermove", "pointerdown", "keyup", "focusin"]) {
      addEventListener(type, () => this.#untuck(), { capture: true });
    }
    this.#untuck();
  }

  /** A hidden panel cannot be brought back by the pointer or the keyboard. */
  set isHidden(isHidden: boolean) {
    this.#gui.show(!isHidden);
  }

  show(options: Options): void {
    for (const [name, control] of this.#controls) {
      const { slider, type } = ROWS[name], value = plainValue(name, options[name]);
      this.#values[name] = value ?? (slider ? 0 : type.choices ? NOT_SET : "");
      if (slider) control.max(Math.max(slider[1], Number(value)));
      control.updateDisplay();
    }
  }

  #addControl(folder: GUI, name: OptionName, set: PanelActions["set"]): void {
    const { type, slider, help, default: fallback } = ROWS[name], values = this.#values;
    const isOptional = fallback === null;
    values[name] = type === boolean ? false : slider ? 0 : type === color ? "#000000" : "";
    const control = type === color
      ? folder.addColor(values, name)
      : type.choices
      ? folder.add(values, name, [...isOptional ? [NOT_SET] : [], ...type.choices])
      : slider
      ? folder.add(values, name, ...slider, type.parse("0.5") === undefined ? 1 : 0.001)
      : folder.add(values, name);
    const report = (value: unknown): void =>
      set(name, value === "" || (isOptional && value === NOT_SET) ? null : String(value));
    // Half of a typed value is seldom a value.
    if (type === boolean || type === color || type.choices || slider) control.onChange(report);
    else control.onFinishChange(report);
    control.domElement.title = help;
    control.domElement.dataset.option = name;
    this.#controls.set(name, control);
  }

  #untuck(): void {
    const { domElement } = this.#gui;
    domElement.classList.remove("tucked");
    clearTimeout(this.#tucking);
    this.#tucking = setTimeout(() => {
      const isInUse = domElement.querySelector(":focus-visible") ||
        (matchMedia("(hover)").matches && domElement.matches(":hover"));
      if (isInUse) this.#untuck();
      else domElement.classList.add("tucked");
    }, TUCK_AFTER) as unknown as number;
  }
}
