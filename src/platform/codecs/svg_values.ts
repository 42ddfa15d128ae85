// Rewrites CSS values into the forms that resvg reads.
// @ts-types="@types/css-tree"
import { type CssNode, generate, lexer, parse, type Value, walk } from "css-tree";
// @ts-types="@types/culori"
import {
  formatRgb,
  interpolateWithPremultipliedAlpha,
  type Mode,
  parse as parseColor,
} from "culori";
import { quote } from "../../errors.ts";

export type Variables = ReadonlyMap<string, string>;

const COLORED = /^(fill|stroke|color|(stop|flood|lighting|background)-color|background)$/;
const LINKING = /^(mask|clip-path|filter|marker(-\w+)?)$/;
/** The properties that a style may set. They exclude links and all else that has been checked. */
const PROPERTIES =
  /^((fill|stroke|stop|flood|font|text|marker|clip|mask|color|transform)(-[a-z-]+)?|opacity|display|visibility|overflow|filter|isolation|direction|paint-order|mix-blend-mode|vector-effect|writing-mode|(letter|word)-spacing|[a-z]+-(baseline|rendering)|baseline-shift|[cr]?[xy]|r|width|height|d)$/;
const KEYWORD = /^(none|currentcolor|inherit|context-(fill|stroke))$/i;
const DEGREES: Record<string, number> = { rad: 180 / Math.PI, turn: 360, grad: 0.9 };
const MAX_VARIABLE_DEPTH = 16;
const MAX_VALUE_LENGTH = 1 << 16;

export function needsRewriting(name: string, value: string): boolean {
  return COLORED.test(name) || LINKING.test(name) ||
    (PROPERTIES.test(name) && /var\(|%$/.test(value));
}

/** A value with its variables filled in. Null if a variable has no value. `miss` gets its name. */
export function withVariables(
  text: string,
  variables: Variables,
  miss: (name: string) => void,
): string | null {
  for (let depth = 0; /var\(/i.test(text); depth++) {
    const value = valueOf(text);
    if (!value || depth > MAX_VARIABLE_DEPTH || text.length > MAX_VALUE_LENGTH) return null;
    let isWhole = true;
    walk(value, {
      visit: "Function",
      leave(node, item, list): void {
        if (node.name.toLowerCase() !== "var") return;
        const [name, , fallback] = node.children.toArray().map((part) => generate(part));
        if (!variables.has(name)) miss(name);
        const found = variables.get(name) ?? fallback;
        isWhole &&= found !== undefined;
        list.replace(item, list.createItem({ type: "Raw", value: ` ${found} ` }));
      },
    });
    if (!isWhole) return null;
    text = generate(value);
  }
  return text.trim();
}

/**
 * The attributes for a declaration. An invalid declaration gives none, so an earlier value holds.
 */
export function attributesFor(
  name: string,
  text: string,
  lack: (what: string) => void,
): Record<string, string> {
  const value = valueOf(text);
  const parts = value?.children.toArray() ?? [];
  const [first] = parts;
  if (!first || !(COLORED.test(name) || PROPERTIES.test(name))) return {};
  if (COLORED.test(name)) {
    const paints = parts.map((part) => part.type === "Url" ? generate(part) : colorOf(part));
    if (paints.every(Boolean)) {
      return { [name === "background" ? "background-color" : name]: paints.join(" ") };
    }
    if (paints[0] && /icc-color/.test(text)) return { [name]: paints[0] };
    if (first.type === "Function") lack(`the colour ${quote(text)}`);
    return {};
  }
  if (name === "font") return fontOf(value!);
  if (name === "transform") return { transform: parts.map(transformOf).join(" ") };
  if (name === "d") {
    return { d: first.type === "Function" ? generate(first.children.first!).slice(1, -1) : text };
  }
  if (name === "clip-path" && first.type === "Function") lack(`the clip-path ${quote(text)}`);
  if (name === "mask-image") return { mask: generate(value!) };
  if (name.endsWith("opacity") && first.type === "Percentage") {
    return { [name]: `${Number(first.value) / 100}` };
  }
  if (/^(unset|initial|revert)$/.test(text)) return { [name]: "" };
  if (/calc\(/.test(text)) lack(`the ${name} ${quote(text)}`);
  return { [name]: LINKING.test(name) ? generate(value!) : text };
}

function valueOf(text: string): Value | null {
  try {
    return parse(text, { context: "value" }) as Value;
  } catch {
    return null;
  }
}

function colorOf(node: CssNode): string | undefined {
  const text = generate(node).toLowerCase();
  if (KEYWORD.test(text)) return text.replace("currentcolor", "currentColor");
  if (node.type === "Function" && node.name === "light-dark") return colorOf(node.children.first!);
  if (node.type === "Function" && node.name === "color-mix") return mixOf(node.children.toArray());
  // The library needs the spaces that the shortest form leaves out.
  const spaced = node.type === "Function"
    ? `${node.name}(${node.children.toArray().map((part) => generate(part)).join(" ")})`
    : text;
  return formatRgb(parseColor(spaced.toLowerCase().replaceAll(" ,", ",")));
}

/** The arguments are `in SPACE, COLOUR [SHARE], COLOUR [SHARE]`. */
function mixOf([, space, ...rest]: CssNode[]): string | undefined {
  const mode = generate(space).replace("srgb-linear", "lrgb").replace("srgb", "rgb") as Mode;
  const colors = rest.filter(({ type }) => !/Operator|Percentage/.test(type)).map(colorOf);
  const at = rest.findIndex(({ type }) => type === "Percentage");
  const share = at < 0 ? 0.5 : parseFloat(generate(rest[at])) / 100;
  if (
    colors.length !== 2 || !colors.every((color) => color?.startsWith("rgb")) ||
    !/^(l?rgb|okl|hsl|l[ac])/.test(mode)
  ) return;
  return formatRgb(
    interpolateWithPremultipliedAlpha(colors as string[], mode)(at <= 2 ? 1 - share : share),
  );
}

function transformOf(node: CssNode): string {
  if (node.type !== "Function") return "";
  const numbers = node.children.toArray().flatMap((part) =>
    part.type === "Dimension"
      ? Number(part.value) * (DEGREES[part.unit] ?? 1)
      : part.type === "Number"
      ? Number(part.value)
      : []
  );
  const [, kind, axis] = node.name.match(/^(translate|scale)([XY])$/) ?? [];
  if (kind) numbers.splice(axis === "X" ? 1 : 0, 0, Number(kind === "scale"));
  return `${kind ?? node.name}(${numbers.join(" ")})`;
}

function fontOf(value: Value): Record<string, string> {
  const match = lexer.matchProperty("font", value);
  const parts = value.children.toArray();
  const entries = ["font-style", "font-weight", "font-size", "font-family"].map((name) => {
    const own = parts.filter((part) => match.isProperty(part, name));
    const span = name === "font-family" ? parts.slice(parts.indexOf(own[0])) : own;
    return [name, span.map((part) => generate(part)).join(" ")];
  });
  return match.error ? {} : Object.fromEntries(entries);
}
