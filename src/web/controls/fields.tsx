/// <reference lib="dom" />
// The control for an option, chosen by its row in the option table.
import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { color } from "../../options/colors.ts";
import { DEFAULTS, type OptionName, plainValue, ROWS } from "../../options/table.ts";
import { boolean, words } from "../../options/values.ts";
import { setOption } from "../actions.ts";
import type { Session, State } from "../session.ts";
import { optionsOf } from "../work/work.ts";
import { TextField } from "./text_field.tsx";
import { inPageWords } from "./wording.ts";

export interface FieldProps {
  session: Session;
  name: OptionName;
  /** In place of the table's label. */
  label?: string;
  hint?: string;
  placeholder?: string;
  /** Set to put the control under its label, at full width. */
  isWide?: boolean;
  /** The height of a field in which Enter breaks the line. */
  rows?: number;
}

/** A set of fields that can be folded away. */
export function Group(props: { title: string; isOpen?: boolean; children: ComponentChildren }) {
  // Only the first state is ours. After that, the visitor opens and closes the group.
  const startsOpen = useRef(props.isOpen).current;
  return (
    <details open={startsOpen}>
      <summary>{props.title}</summary>
      {props.children}
    </details>
  );
}

interface RowProps extends Pick<FieldProps, "session" | "label" | "hint" | "isWide"> {
  name: NonNullable<State["fault"]>["field"];
  children: ComponentChildren;
}

/** A label, a control with the id `option-NAME`, and a hint or the reason for a refusal. */
export function Row({ session, name, label, hint, isWide, children }: RowProps) {
  const { fault } = session.state;
  const faultText = fault?.field === name ? inPageWords(fault.text) : null;
  const alert = useRef<HTMLElement>(null);
  useLayoutEffect(() => void alert.current?.scrollIntoView({ block: "nearest" }), [faultText]);
  const id = `option-${name}`;
  return (
    <div class={isWide ? "option wide" : "option"} data-option={name}>
      <label id={`${id}-label`} for={id}>{label}</label>
      <div class="control">{children}</div>
      <small id={`${id}-hint`}>
        {faultText ? <strong ref={alert} role="alert">{faultText}</strong> : hint}
      </small>
    </div>
  );
}

export function OptionField(props: FieldProps) {
  const { session, name, label = ROWS[name].label, hint, isWide } = props;
  return (
    <Row session={session} name={name} label={label} hint={hint} isWide={isWide}>
      <Control {...props} label={label} />
    </Row>
  );
}

/** The text of an option's value: what the visitor has set, or else what the scene on show has. */
export function textOf({ work, state, player }: Session, name: OptionName): string {
  const { options, seed } = player.scene.state;
  const given = optionsOf(work, state.chosen)[name];
  const onShow = name === "seed" ? seed : (options as Record<string, unknown>)[name];
  const isOfScene = name === "seed" || ROWS[name].record === "scene";
  return String(plainValue(name, given ?? (isOfScene ? onShow : DEFAULTS[name]) ?? null) ?? "");
}

function Control({ session, name, label, placeholder, rows }: FieldProps) {
  const { type, slider, isRepeated } = ROWS[name];
  const text = textOf(session, name);
  const drag = useRef({});
  const id = `option-${name}`;
  const shared = { id, "aria-describedby": `${id}-hint` };
  const set = (value: unknown): void => setOption(session, name, String(value));
  /** All values of one drag are undone together. */
  const dragging = {
    onInput: ({ target }: Event) =>
      setOption(session, name, (target as HTMLInputElement).value, { gesture: drag.current }),
    onChange: () => drag.current = {},
  };

  if (type === boolean) {
    return (
      <input
        {...shared}
        type="checkbox"
        role="switch"
        checked={text === "true"}
        onChange={({ currentTarget }) => set(currentTarget.checked)}
      />
    );
  }
  if (type === color) return <input {...shared} {...dragging} type="color" value={text} />;
  const hasFixedChoices = type.choices && name !== "palette" && name !== "scale";
  if (hasFixedChoices) {
    return (
      <select
        {...shared}
        value={text}
        onChange={({ currentTarget }) => set(currentTarget.value)}
      >
        {type.choices!.map((choice) => (
          <option key={choice} value={choice}>{choice.replaceAll("-", " ")}</option>
        ))}
      </select>
    );
  }
  return (
    <>
      {slider && <Slider name={name} label={label} text={text} {...dragging} />}
      <TextField
        id={id}
        describedBy={`${id}-hint`}
        value={rows && type === words ? text.replaceAll("\\n", "\n") : text}
        rows={rows}
        // Half of a number, a date or a colour is seldom a value, but half of some words is.
        isLive={type === words || isRepeated || name === "qr"}
        isInvalid={session.state.fault?.field === name}
        placeholder={placeholder ?? (DEFAULTS[name] === null ? "auto" : "")}
        onText={(typed, how) => setOption(session, name, typed, how)}
      />
    </>
  );
}

interface SliderProps extends Pick<FieldProps, "name" | "label"> {
  text: string;
  onInput(event: Event): void;
  onChange(): void;
}

function Slider({ name, label, text, onInput, onChange }: SliderProps) {
  const { type, slider } = ROWS[name];
  const [low, high] = slider!;
  const value = text === "" ? (low + high) / 2 : Number(text);
  // The scale grows to hold a value beyond its end, but never past the option's limit.
  const max = useRef(high);
  if (value > max.current) {
    const isAllowed = (end: number): boolean => type.parse(String(end)) !== undefined;
    max.current = [Math.ceil(2 * value), value].find(isAllowed) ?? high;
  } else if (value <= high && !document.activeElement?.matches("[type=range]")) max.current = high;

  return (
    <input
      type="range"
      aria-label={label}
      min={low}
      max={max.current}
      step={type.parse("0.5") === undefined ? 1 : 0.001}
      value={value}
      style={`--share: ${100 * (value - low) / (max.current - low)}%`}
      onInput={onInput}
      onChange={onChange}
    />
  );
}
