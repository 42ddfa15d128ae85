/// <reference lib="dom" />
import type { ComponentChildren } from "preact";
import { useRef } from "preact/hooks";
import { readFiles } from "../read_files.ts";
import type { Session } from "../session.ts";
import { takeFiles } from "../take_files.ts";

/** Outlines on a grid of 24 by 24. */
const ICONS = {
  picture: "M4 5h16v14H4zM4 16l5-5 4 4 2-2 5 5M15.5 8.5v.5",
  pause: "M9 6v12M15 6v12",
  play: "M8 5.5v13l10-6.5z",
  fullscreen: "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5",
  share: "M12 15V4M8 8l4-4 4 4M5 13v7h14v-7",
  tune:
    "M4 8h9M17 8h3M4 16h3M11 16h9M13 8a2 2 0 1 0 4 0a2 2 0 1 0-4 0M7 16a2 2 0 1 0 4 0a2 2 0 1 0-4 0",
  slides: "M3 9h14v10H3zM7 5h14v10",
  close: "M6 6l12 12M18 6L6 18",
  undo: "M9 5L4 10l5 5M4 10h11a4.5 4.5 0 0 1 0 9h-3",
  redo: "M15 5l5 5-5 5M20 10H9a4.5 4.5 0 0 0 0 9h3",
  add: "M12 5v14M5 12h14",
  copy: "M9 9h11v11H9zM15 5V4H4v11h1",
  remove: "M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13",
  earlier: "M19 12H5M11 6l-6 6 6 6",
  later: "M5 12h14M13 6l6 6-6 6",
  save: "M12 4v11M8 11l4 4 4-4M5 20h14",
  open: "M3 6h6l2 2h10v11H3z",
};

export function Icon({ name }: { name: keyof typeof ICONS }) {
  return (
    <svg viewBox="0 0 24 24" aria-hidden="true">
      <path d={ICONS[name]} />
    </svg>
  );
}

interface ButtonProps {
  session: Session;
  id?: string;
  class?: string;
  icon?: keyof typeof ICONS;
  /** The name of a button whose text is absent, short or hidden on a small screen. */
  label?: string;
  children?: ComponentChildren;
  isDisabled?: boolean;
  isExpanded?: boolean;
  /** Set to ignore the second click of a double click, by which time the page may have changed. */
  isDestructive?: boolean;
  action(session: Session): unknown;
}

/** A button that tells the visitor if its action fails. A disabled button keeps the focus. */
export function Button(props: ButtonProps) {
  const { session, icon, label, children, isDisabled, isDestructive, action } = props;
  const onClick = ({ detail }: MouseEvent): void => {
    if (isDisabled || (isDestructive && detail > 1)) return;
    session.attempt(() => action(session));
  };
  return (
    <button
      type="button"
      id={props.id}
      class={props.class}
      title={label}
      aria-label={label}
      aria-disabled={isDisabled}
      aria-expanded={props.isExpanded}
      onClick={onClick}
    >
      {icon && <Icon name={icon} />}
      {children && <span>{children}</span>}
    </button>
  );
}

type FileButtonProps = Omit<ButtonProps, "action"> & { inputId: string; accept?: string };

/** A button that opens the browser's file chooser. Chosen files are treated as dropped files are. */
export function FileButton({ inputId, accept, ...button }: FileButtonProps) {
  const { session } = button;
  const input = useRef<HTMLInputElement>(null);
  const onChange = (): void => {
    const chooser = input.current!;
    const files = readFiles(Array.from(chooser.files!, (file) => [file.name, file]));
    chooser.value = "";
    session.attempt(async () => takeFiles(session, await files));
  };
  return (
    <>
      <Button {...button} action={() => input.current!.click()} />
      <input
        ref={input}
        id={inputId}
        type="file"
        accept={accept}
        multiple
        hidden
        onChange={onChange}
      />
    </>
  );
}
