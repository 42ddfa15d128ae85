// The little CSS that stripping an SVG needs. A full parser would add a fifth to the page's size,
// so whatever is not understood here is left as it is.
import type { Element } from "@xmldom/xmldom";
import { getOrInsert } from "../../get_or_insert.ts";

const COMMENT_OR_STRING =
  /\/\*.*?(?:\*\/|$)|("(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|url\([^)"']*\))/gs;
const IMPORT = /@import[^;]*;?/gi;
/** What comes before a block: selectors, or an at-rule's condition. */
const PRELUDE = /(?<=^|[{};])[^{};]*(?=\{)/g;
const INNERMOST_RULE = /(?<=^|[{};])([^{};]*)\{([^{}]*)\}/g;
const ID_OR_CLASS = /([#.])(?!\d)((?:\\[\da-f]{1,6}\s?|\\.|[\w-]|\P{ASCII})+)/giu;
const DISPLAY = /(?:^|;)\s*display\s*:\s*([^\s;!]+)/gi;

type Sigil = "#" | ".";

export function withoutComments(css: string): string {
  return css.replaceAll(COMMENT_OR_STRING, (_, quoted = "") => quoted);
}

/** The style sheets of one SVG, and the numbered names that replace its ids and classes. */
export class StyleSheets {
  readonly #selectors: string;
  /** The ids and classes that the selectors use, each with its sigil. */
  readonly #selected: ReadonlySet<string>;
  /** The values of `display` that each class is given. Null if the rules are not that simple. */
  readonly #displays: ReadonlyMap<string, string[]> | null;
  readonly #newNames = new Map<string, string>();

  /** Also removes the comments and imports of the `style` elements. */
  constructor(elements: readonly Element[]) {
    for (const element of elements) {
      element.textContent = withoutComments(element.textContent ?? "").replaceAll(IMPORT, "");
    }
    const css = elements.map(({ textContent }) => textContent).join("\n");
    this.#selectors = css.match(PRELUDE)?.join() ?? "";
    this.#selected = new Set(
      Array.from(
        this.#selectors.matchAll(ID_OR_CLASS),
        ([, sigil, name]) => sigil + unescape(name),
      ),
    );
    this.#displays = displaysByClass(css);
  }

  /** Whether a selector such as `[data-name="x"]` depends on an attribute. */
  selectsBy(attribute: string): boolean {
    const tests = this.#selectors.matchAll(/\[\s*(?:[\w*]*\|(?!=))?([\w-]+)/g);
    return Array.from(tests).some(([, name]) => name === attribute);
  }

  get selectsByPosition(): boolean {
    return /:(nth|first|last|only)-|[+~]/.test(this.#selectors);
  }

  /** True only where an element is certain to have `display: none`. */
  hides(element: Element): boolean {
    const inline = displaysIn(element.getAttribute("style") ?? "");
    if (!this.#displays) return false;
    const ruled = classesOf(element).flatMap((name) => this.#displays!.get(name) ?? []);
    const styled = [...inline, ...ruled];
    const values = styled.length > 0 ? styled : [element.getAttribute("display")];
    return values.every((value) => value === "none");
  }

  rename(sigil: Sigil, name: string): string {
    if (this.selectsBy(sigil === "#" ? "id" : "class")) return name;
    const names = this.#newNames;
    return getOrInsert(names, sigil + name, () => `n${names.size + 1}`);
  }

  /** Drops the id and the classes that nothing refers to, and renames the rest. */
  renameIdAndClasses(element: Element, linkedIds: ReadonlySet<string>): void {
    const rewrite = (attribute: string, sigil: Sigil, names: string[]): void => {
      if (this.selectsBy(attribute)) return;
      const used = names.filter((name) =>
        this.#selected.has(sigil + name) || (sigil === "#" && linkedIds.has(name))
      );
      if (used.length === 0) element.removeAttribute(attribute);
      else element.setAttribute(attribute, used.map((name) => this.rename(sigil, name)).join(" "));
    };
    if (element.hasAttribute("id")) rewrite("id", "#", [element.getAttribute("id")!]);
    rewrite("class", ".", classesOf(element));
  }

  withNewNames(css: string): string {
    const renameOne = (whole: string, sigil: Sigil, escaped: string): string => {
      const name = unescape(escaped);
      const renamed = this.rename(sigil, name);
      return renamed === name ? whole : sigil + renamed;
    };
    // An attribute test may hold a `#` or a dot of its own, as in `[fill="#fff"]`.
    const renameAll = (selectors: string): string =>
      selectors.split(/(\[[^\]]*\])/)
        .map((part) => part.startsWith("[") ? part : part.replaceAll(ID_OR_CLASS, renameOne))
        .join("");
    return css.replaceAll(PRELUDE, (text) => /^\s*@/.test(text) ? text : renameAll(text));
  }
}

/** Illustrator hides a layer with a rule such as `.st0{display:none}`. */
function displaysByClass(css: string): Map<string, string[]> | null {
  const displays = new Map<string, string[]>();
  for (const [, selectors, declarations] of css.matchAll(INNERMOST_RULE)) {
    const values = displaysIn(declarations);
    if (values.length === 0) continue;
    for (const selector of selectors.split(",")) {
      const name = selector.match(/^\s*\.([\w-]+)\s*$/)?.[1];
      if (!name || /@(?!font-face)/.test(css)) return null;
      displays.set(name, [...displays.get(name) ?? [], ...values]);
    }
  }
  return displays;
}

function displaysIn(declarations: string): string[] {
  return Array.from(declarations.matchAll(DISPLAY), ([, value]) => value.toLowerCase());
}

function classesOf(element: Element): string[] {
  return element.getAttribute("class")?.match(/\S+/g) ?? [];
}

function unescape(name: string): string {
  return name.replaceAll(
    /\\(?:([\da-f]{1,6})\s?|(.))/gi,
    (_, hex, character) => character ?? String.fromCodePoint(parseInt(hex, 16)),
  );
}
