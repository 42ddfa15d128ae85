import { describeGroups, EXAMPLES, SUMMARY } from "../../src/options/help.ts";
import { KEYS } from "../../src/options/key_list.ts";
import { PRESETS } from "../../src/options/presets.ts";
import { VERSION } from "../../src/version.ts";

export function manPage(name: string): string {
  const groups = describeGroups().flatMap(([title, options]) => [
    `.SS ${title}`,
    ...options.map(({ flags, label, help, accepts, fallback, resource }) =>
      entry(`${flags.join(", ")} ${label}`, [
        `${help}.`,
        accepts && `Takes ${accepts}.`,
        fallback && `Default: ${fallback}.`,
        resource ? `Resource: ${resource}.` : "",
      ])
    ),
  ]);
  return [
    `.TH ${name.toUpperCase()} 6 "" "Attraction ${VERSION}"`,
    `.SH NAME\n${escape(name)} \\- ${SUMMARY.toLowerCase()}`,
    `.SH SYNOPSIS\n.B ${escape(name)}\n.RI [ options ]`,
    ".SH OPTIONS\nA flag takes one dash or two, and any unique prefix will do.",
    ...groups,
    ".SH PRESETS",
    ...Object.entries(PRESETS).map(([preset, { about }]) => entry(preset, [about])),
    ".SH KEYS",
    ...KEYS.map(([key, action]) => entry(key, [action])),
    ".SH ENVIRONMENT",
    entry("XENVIRONMENT", ["A file of X resources, read after those of the X server."]),
    entry("XSCREENSAVER_WINDOW", ["The window that --root draws on."]),
    entry("DENO_SDL2_PATH", ["The folder that holds the SDL2 library."]),
    ".SH FILES",
    entry("$XDG_CONFIG_HOME/attraction/config", [
      "Options, one on each line as NAME: VALUE. This file is not read if --config is given.",
      "This file overrides the file of the same name in $XDG_CONFIG_DIRS.",
      "A line such as [welcome] starts a section, which is a preset of your own.",
      "The sections of a --config file play in turn. A saved change takes effect at once.",
    ]),
    ".SH EXIT STATUS\n0 for a normal end, 2 for a bad option or input file, 1 for anything else.",
    ".SH EXAMPLES\n.nf",
    ...EXAMPLES.map((flags) => escape(`${name} ${flags}`)),
    ".fi\n.SH CREDITS\nAfter the XScreenSaver program by Jamie Zawinski, John Pezaris,",
    "Philip Edward Cutone III and Matthew Strait.",
    ".SH SEE ALSO\n.BR xscreensaver (1)\n",
  ].join("\n");
}

function entry(term: string, sentences: string[]): string {
  return `.TP\n.B ${escape(term.trim())}\n${escape(sentences.filter(Boolean).join("\n"))}`;
}

function escape(text: string): string {
  return text.replaceAll("\\", "\\e").replaceAll("-", "\\-").replaceAll("'", "\\(aq");
}
