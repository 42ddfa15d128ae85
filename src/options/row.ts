// The columns of the option table.
import type { ValueType } from "./values.ts";

/** Which record an option belongs to. See "Slides" in docs/architecture.md. */
type RecordName = "run" | "slide" | "scene" | "content";

interface Columns<T> {
  /**
   * What happens when the value changes while the program runs. `live`: the scene goes on.
   * `redraw`: the picture fades to a new picture of the same motion. `restart`: a scene's option
   * starts a new scene, and any other option applies at the next launch. The default is `restart`
   * for a run's options, and `live` for all others.
   */
  readonly change?: "live" | "redraw" | "restart";
  /**
   * Set for options that suit only one scene, such as `points`. The arrow keys drop these when they
   * go to another preset. `manual`: the option is in the original's man page, and giving it with no
   * preset selects the original's scene. `tuning`: the option is our own, and selects no scene.
   */
  readonly role?: "manual" | "tuning";
  /** Where a wildcard such as `*size` sets the option. The default is our own files only. */
  readonly wildcard?: "anywhere" | "never";
  /** Set if the option means nothing on a web page. */
  readonly isDesktopOnly?: true;
  /** Set if repeats add up. The value has one line for each repeat. */
  readonly isRepeated?: true;
  /** The X resource, if that is not the option's name in camel case. Null for no resource. */
  readonly resource?: string | null;
  /** How the resource is read, if that differs from the flag. */
  readonly resourceType?: ValueType<T>;
  /** Flags that stand for a value. Unless the option is a boolean, these are its only flags. */
  readonly switches?: Readonly<Record<string, T>>;
  readonly alias?: string;
  /** The label of the option's control on the page. An option with no label has no control. */
  readonly label?: string;
  /** The range of the option's slider, on the page and in XScreenSaver's dialog. */
  readonly slider?: readonly [low: number, high: number];
}

export interface Row<T> extends Columns<T> {
  readonly record: RecordName;
  readonly type: ValueType<T>;
  readonly default: T | null;
  readonly help: string;
}

/** The result's `default` is nullable only if the row's default is null. */
type RowMaker<Name> = <T, Default extends T | null>(
  type: ValueType<T>,
  fallback: Default,
  help: string,
  columns?: Columns<NoInfer<T>>,
) => Row<T> & { readonly record: Name; readonly default: T | Extract<Default, null> };

function rowsOf<Name extends RecordName>(record: Name, change: "live" | "restart"): RowMaker<Name> {
  return (type, fallback, help, columns) =>
    ({ record, type, default: fallback, help, change, ...columns }) as never;
}

export const run = rowsOf("run", "restart");
export const slide = rowsOf("slide", "live");
export const scene = rowsOf("scene", "live");
export const content = rowsOf("content", "live");
