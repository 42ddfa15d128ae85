// Works out CSS's cascade for each element of an SVG, and writes the result as plain attributes.
import type { Element, Node } from "@xmldom/xmldom";
import { compile, type Options } from "css-select";
// @ts-types="@types/css-tree"
import { type CssNode, generate, parse, walk } from "css-tree";
import { PastLimit } from "../../logo/formats/logo_file.ts";
import { childrenOf, elementsNamed, newElement } from "../../logo/formats/svg_document.ts";
import { attributesFor, needsRewriting, type Variables, withVariables } from "./svg_values.ts";

/** resvg reads these properties only from a `style`. All others are written as attributes. */
const STYLE_ONLY = ["mix-blend-mode", "isolation", "font-kerning"];
/** The most pairs of a rule and an element that are tried. */
const MAX_MATCHES = 50_000_000;
const INLINE = 1e9;
const IMPORTANT = 1e10;

interface Declaration {
  readonly name: string;
  readonly value: string;
  /** Among declarations of one property the highest rank wins, and then the latest. */
  readonly rank: number;
}

interface Rule {
  matches(element: Element): boolean;
  readonly declarations: readonly Declaration[];
}

const isTag = (node: Node): node is Element => node.nodeType === node.ELEMENT_NODE;
const adapter: Options<Node, Element>["adapter"] = {
  isTag,
  getAttributeValue: (element, name) => element.getAttribute(name) ?? undefined,
  hasAttrib: (element, name) => element.hasAttribute(name),
  getName: (element) => element.localName!,
  getChildren: (node) => Array.from(node.childNodes),
  getParent: (node) => node.parentNode,
  getSiblings: (node) => Array.from(node.parentNode?.childNodes ?? [node]),
  getText: (node) => node.textContent ?? "",
  removeSubsets: (nodes) => nodes,
};

export function applyStyles(root: Element, lack: (what: string) => void): void {
  const sheets = elementsNamed(root, "style");
  const all = [root, ...elementsNamed(root, "*")];
  const rules = sheets.flatMap((sheet) =>
    rulesOf(parse(sheet.textContent ?? "", { parseValue: false }), lack)
  );
  if (rules.length * all.length > MAX_MATCHES) {
    throw new PastLimit(`has more than the limit of ${MAX_MATCHES} style rules times elements`);
  }
  // Rules are matched before anything is rewritten, since a selector may test an attribute.
  const declared = new Map(all.map((element) => [element, declarationsFor(element, rules)]));
  const defined = new Set([...declared.values()].flat().map(({ name }) => name));

  const visit = (element: Element, outer: Variables): void => {
    const declarations = declared.get(element)!;
    const own = declarations.filter(({ name }) => name.startsWith("--"));
    const variables = own.length > 0
      ? new Map([...outer, ...own.map(({ name, value }) => [name, value] as const)])
      : outer;
    const result: Record<string, string> = {};
    for (const { name, value } of declarations.filter((each) => !own.includes(each))) {
      const plain = withVariables(
        value,
        variables,
        (variable) =>
          defined.has(variable) && lack(`the variable ${variable} in a part that is used again`),
      );
      Object.assign(result, plain === null ? { [name]: "" } : attributesFor(name, plain, lack));
    }
    write(element, result, element === root, lack);
    if (element.localName === "foreignObject") return;
    for (const child of childrenOf(element)) visit(child, variables);
  };
  visit(root, new Map());
  for (const sheet of sheets) sheet.parentNode!.removeChild(sheet);
}

function rulesOf(parent: CssNode, lack: (what: string) => void): Rule[] {
  if (!("children" in parent)) return [];
  return parent.children!.toArray().flatMap((node): Rule[] => {
    if (node.type === "Atrule") {
      if (node.name === "import") lack("the style sheet that it imports");
      // Media queries are answered as by a very wide screen with a light theme.
      const holds = /^(media|supports|layer)$/.test(node.name) &&
        !/dark|print|max-|forced|reduce|\bnot\b/.test(node.prelude ? generate(node.prelude) : "");
      return holds && node.block ? rulesOf(node.block, lack) : [];
    }
    if (node.type !== "Rule" || node.prelude.type !== "SelectorList") return [];
    return node.prelude.children.toArray().flatMap((selector) => {
      try {
        const matches = compile<Node, Element>(generate(selector), { adapter, xmlMode: true });
        return { matches, declarations: declarationsOf(node.block, specificityOf(selector)) };
      } catch {
        // The library refuses selectors such as `::before` and `:focus`, which match nothing here
        // anyway.
        return [];
      }
    });
  });
}

function specificityOf(selector: CssNode): number {
  const weights: Record<string, number> = {
    IdSelector: 1e6,
    ClassSelector: 1e3,
    AttributeSelector: 1e3,
    PseudoClassSelector: 1e3,
  };
  let sum = 1;
  walk(
    selector,
    (node) =>
      void (sum += weights[node.type] ?? Number(node.type === "TypeSelector" && node.name !== "*")),
  );
  return sum;
}

function declarationsOf(block: CssNode, rank: number): Declaration[] {
  return ("children" in block && block.children?.toArray() || []).flatMap((node) =>
    node.type !== "Declaration" ? [] : {
      name: node.property.startsWith("--") ? node.property : node.property.toLowerCase(),
      value: generate(node.value).trim(),
      rank: rank + (node.important ? IMPORTANT : 0),
    }
  );
}

function declarationsFor(element: Element, rules: readonly Rule[]): Declaration[] {
  const style = element.getAttribute("style");
  return [
    ...Array.from(element.attributes).filter(({ name, value }) => needsRewriting(name, value))
      .map(({ name, value }) => ({ name, value, rank: 0 })),
    ...rules.flatMap((rule) => rule.matches(element) ? rule.declarations : []),
    ...style
      ? declarationsOf(parse(style, { context: "declarationList", parseValue: false }), INLINE)
      : [],
  ].sort((a, b) => a.rank - b.rank);
}

function write(
  element: Element,
  values: Record<string, string>,
  isRoot: boolean,
  lack: (what: string) => void,
): void {
  element.setAttribute(
    "style",
    STYLE_ONLY.flatMap((name) => values[name] ? `${name}:${values[name]};` : []).join(""),
  );
  for (const [name, value] of Object.entries(values)) {
    if (STYLE_ONLY.includes(name) || (isRoot && /^(width|height)$/.test(name))) continue;
    if (value) element.setAttribute(name, value);
    else element.removeAttribute(name);
  }
  const ground = values["background-color"];
  if (isRoot && ground) {
    element.insertBefore(
      newElement(element, "rect", {
        x: "-500%",
        y: "-500%",
        width: "1100%",
        height: "1100%",
        fill: ground,
        stroke: "none",
      }),
      element.firstChild,
    );
  }
  moveOrigin(element, lack);
}

function moveOrigin(element: Element, lack: (what: string) => void): void {
  const [transform, origin] = ["transform", "transform-origin"].map((name) =>
    element.getAttribute(name)
  );
  if (!transform || !origin) return;
  if (/fill|stroke|content/.test(element.getAttribute("transform-box") ?? "")) {
    return lack("its transform-box");
  }
  const root = element.ownerDocument!.documentElement!;
  const box = root.getAttribute("viewBox")?.trim().split(/[\s,]+/).slice(2) ??
    [root.getAttribute("width"), root.getAttribute("height")];
  const shares: Record<string, string> = {
    left: "0",
    top: "0",
    center: "50%",
    right: "100%",
    bottom: "100%",
  };
  const words = [...origin.trim().split(/\s+/), "center"].slice(0, 2);
  if (/top|bottom/.test(words[0]) || /left|right/.test(words[1])) words.reverse();
  const [x, y] = words.map((word) => shares[word] ?? word)
    .map((word, axis) =>
      parseFloat(word) * (word.endsWith("%") ? parseFloat(box[axis] ?? "") / 100 : 1) || 0
    );
  element.setAttribute("transform", `translate(${x} ${y}) ${transform} translate(${-x} ${-y})`);
}
