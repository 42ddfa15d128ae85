import { InputError, quote } from "../../errors.ts";
import { decodePieces } from "../../text/decode.ts";
import { forEachLine } from "../../text/lines.ts";
import type { LogoFile } from "./logo_file.ts";

const NUMBER = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)([ed][+-]?\d+)?,?$/i;

/** One line of an OBJ, MTL or STL file. */
export class Statement {
  /** In lower case. */
  readonly keyword: string;
  /** Everything after the keyword, unsplit, because a name may contain spaces or a `#`. */
  readonly rest: string;

  constructor(text: string, readonly file: string, readonly line: number) {
    const end = text.search(/\s|$/);
    this.keyword = text.slice(0, end).toLowerCase();
    this.rest = text.slice(end).trimStart();
  }

  /** The words after the keyword, up to any comment. */
  words(): string[] {
    const comment = this.rest.indexOf("#");
    const text = comment < 0 ? this.rest : this.rest.slice(0, comment).trimEnd();
    return text === "" ? [] : text.split(/\s+/);
  }

  numbers(atLeast: number): number[] {
    const words = this.words();
    if (words.length < atLeast) this.refuse(`${this.keyword} needs ${atLeast} numbers`);
    return words.map((word) => {
      let value = NUMBER.test(word) ? Number(word) : Infinity;
      if (Number.isNaN(value)) {
        value = Number(word.replace(/,$/, "").replace(",", ".").replace(/d/i, "e"));
      }
      return Number.isFinite(value) ? value : this.refuse(`${quote(word)} is not a number`);
    });
  }

  refuse(problem: string): never {
    throw new InputError(`${this.file}:${this.line}: ${problem}`);
  }
}

/** Comment lines are visited too, with a keyword that starts with `#`. */
export function forEachStatement(file: LogoFile, visit: (statement: Statement) => void): void {
  forEachLine(
    decodePieces(file),
    { comment: /^#/, joiner: " ", origin: file.name },
    (line, number) => {
      visit(new Statement(line, file.name, number));
    },
  );
}
