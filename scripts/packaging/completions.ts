import { describeGroups } from "../../src/options/help.ts";
import { shellWord } from "../../src/options/reproduce.ts";
import { ROWS } from "../../src/options/table.ts";

const FLAGS = describeGroups().flatMap(([, options]) => options)
  .flatMap(({ name, flags, label, help }) =>
    flags.map((flag) => ({ flag, label, help, words: ROWS[name].type.choices?.join(" ") ?? "" }))
  );

export function bashCompletion(commands: readonly string[]): string {
  const cases = FLAGS.filter(({ label }) => label).map(({ flag, label, words }) => {
    const action = label === "FILE" ? "compopt -o default; return" : `words=${shellWord(words)}`;
    return `    ${flag.replace("--", "-")}) ${action} ;;`;
  });
  return `_attraction() {
  local words=${shellWord(FLAGS.map(({ flag }) => flag).join(" "))}
  case \${3/#--/-} in
${cases.join("\n")}
  esac
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$2")
}
complete -F _attraction ${commands.join(" ")}
`;
}

export function zshCompletion(commands: readonly string[]): string {
  const specs = FLAGS.map(({ flag, label, help, words }) => {
    const action = label === "FILE" ? "_files" : words ? `(${words})` : " ";
    return shellWord(`${flag}[${help.replaceAll(":", "\\:")}]${label && `:${label}:${action}`}`);
  });
  return `#compdef ${commands.join(" ")}\n_arguments \\\n  ${specs.join(" \\\n  ")}\n`;
}

export function fishCompletion(commands: readonly string[]): string {
  const subject = commands.map((command) => `-c ${command}`).join(" ");
  const lines = FLAGS.map(({ flag, label, help, words }) => {
    const value = label === "FILE" ? " -rF" : label && ` -x -a ${shellWord(words)}`;
    const spelling = flag.startsWith("--") ? `-l ${flag.slice(2)}` : `-o ${flag.slice(1)}`;
    return `complete ${subject} ${spelling}${value} -d ${shellWord(help)}\n`;
  });
  return `complete ${subject} -f\n${lines.join("")}`;
}
