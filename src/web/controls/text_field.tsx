/// <reference lib="dom" />
import { useLayoutEffect, useRef } from "preact/hooks";
import type { EditOptions } from "../session.ts";

interface TextFieldProps {
  id: string;
  value: string;
  /** Set if each keystroke counts. Otherwise the text counts at Enter, or when the field is left. */
  isLive?: boolean;
  /** The height of a field in which Enter breaks the line. */
  rows?: number;
  /** Set while the text is refused. The field then keeps that text, to be corrected. */
  isInvalid?: boolean;
  placeholder?: string;
  label?: string;
  describedBy?: string;
  /** Values to suggest, as the id of a datalist. */
  list?: string;
  onText(text: string, how: EditOptions): void;
}

/** A field that shows a value, but is never written to while it has the focus. */
export function TextField(props: TextFieldProps) {
  const { value, isLive, rows, isInvalid, onText } = props;
  const field = useRef<HTMLInputElement & HTMLTextAreaElement>(null);
  /** All that is typed during one visit to the field is undone together. */
  const gesture = useRef({});

  useLayoutEffect(() => {
    const element = field.current!;
    const mayWrite = element !== document.activeElement && !isInvalid;
    if (mayWrite && element.value !== value) element.value = value;
  });

  const report = (isTyping: boolean): void => {
    onText(field.current!.value, { gesture: gesture.current, isTyping });
  };
  const shared = {
    "ref": field,
    "id": props.id,
    "dir": "auto" as const,
    "autocomplete": "off",
    "placeholder": props.placeholder,
    "aria-label": props.label,
    "aria-describedby": props.describedBy,
    "aria-invalid": isInvalid,
    "onFocus": () => gesture.current = {},
    "onInput": () => isLive && report(true),
    "onChange": () => report(false),
  };
  if (rows) return <textarea {...shared} rows={Math.max(rows, value.split("\n").length)} />;

  const onKeyDown = ({ key, isComposing, keyCode }: KeyboardEvent): void => {
    // Safari ends a composition before its last key, which only the key code 229 gives away.
    if (key !== "Enter" || isComposing || keyCode === 229) return;
    field.current!.blur();
  };
  return (
    <input {...shared} type="text" list={props.list} enterkeyhint="done" onKeyDown={onKeyDown} />
  );
}

/** A field with the focus is never written to, so it has to be left before the work is replaced. */
export function leaveField(): void {
  document.querySelector<HTMLElement>("[type=text]:focus, textarea:focus")?.blur();
}
