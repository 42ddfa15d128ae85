import { flagsOf } from "../../src/options/flags.ts";
import { SUMMARY } from "../../src/options/help.ts";
import { type OptionName, ROWS } from "../../src/options/table.ts";
import { boolean, file } from "../../src/options/values.ts";

/** The dialog's columns. A column has room for ten controls. */
const COLUMNS: OptionName[][] = [
  ["preset", "mode", "trail", "palette", "force", "bounce", "graphmode", "cycle", "logo", "model"],
  [
    "points",
    "size",
    "threshold",
    "viscosity",
    "delay",
    "segments",
    "colors",
    "dust",
    "dust-source",
    "bloom",
  ],
  ["radius", "vmult", "orbit", "glow", "walls", "maxspeed", "mono", "fps"],
  ["text", "font-family", "clock", "qr", "position", "cutout", "shuffle", "battery"],
];

/** Defaults that differ from the option table's when the program draws on XScreenSaver's window. */
const USUAL: Partial<Record<OptionName, string>> = { battery: "slow" };

/** The XML from which XScreenSaver's settings dialog builds our controls. */
export function settingsXml(name: string): string {
  const columns = COLUMNS.map((names) => group("vgroup", {}, names.map(control)));
  const content = [
    element("command", { arg: "--root" }),
    group("hgroup", {}, columns),
    `<_description>${SUMMARY}.</_description>`,
  ];
  const root = group("screensaver", { name, _label: "Attraction SDL" }, content);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${root}\n`;
}

/** A control that is left at its default adds no flag, so it does not override a preset. */
function control(id: OptionName): string {
  const { type, slider, label, default: fallback } = ROWS[id];
  const _label = label ?? id[0].toUpperCase() + id.slice(1);
  const flagFor = (value: string): string => {
    const flag = flagsOf(id).find(({ implies }) => implies === value);
    return flag ? `--${flag.spelling}` : `--${id} ${value}`;
  };

  if (type === boolean) {
    const when = fallback ? "arg-unset" : "arg-set";
    return element("boolean", { id, _label, [when]: flagFor(String(!fallback)) });
  }
  if (type.choices) {
    const values = new Set([String(USUAL[id] ?? fallback ?? "none"), ...type.choices]);
    const options = Array.from(values, (value, i) => {
      const names = { id: `${id}-${value}`, _label: `${_label}: ${value}` };
      return element("option", i === 0 ? names : { ...names, "arg-set": flagFor(value) });
    });
    return group("select", { id }, options);
  }
  const arg = `--${id} %`;
  if (!slider) return element(type === file ? "file" : "string", { id, _label, arg });
  // The dialog treats a slider as an integer unless its numbers have a decimal point.
  const digits = type.parse("0.5") === undefined ? 0 : 1;
  const [low, high, initial] = [...slider, Number(fallback)].map((n) => n.toFixed(digits));
  const range = { low, high, default: initial, "_low-label": low, "_high-label": high };
  return element("number", { id, type: "slider", _label, arg, ...range });
}

type Attributes = Record<string, string>;

function opening(tag: string, attributes: Attributes): string {
  return [tag, ...Object.entries(attributes).map(([key, value]) => `${key}="${value}"`)].join(" ");
}

function element(tag: string, attributes: Attributes): string {
  return `<${opening(tag, attributes)}/>`;
}

function group(tag: string, attributes: Attributes, children: string[]): string {
  return `<${opening(tag, attributes)}>\n${children.join("\n").replaceAll(/^/gm, "  ")}\n</${tag}>`;
}
