const WIDTH = 30;

/** A progress bar on stderr, if that is a terminal. */
export class Progress implements Disposable {
  readonly #total: number;
  readonly #isVisible = Deno.stderr.isTerminal();
  #percent = -1;

  constructor(total: number) {
    this.#total = total;
    this.show(0);
  }

  show(done: number): void {
    const percent = Math.floor(100 * done / this.#total);
    if (percent === this.#percent) return;
    this.#percent = percent;
    this.#write(`\rRecording [${"#".repeat(WIDTH * percent / 100).padEnd(WIDTH)}] ${percent}%`);
  }

  [Symbol.dispose](): void {
    this.#write("\n");
  }

  #write(text: string): void {
    if (this.#isVisible) Deno.stderr.writeSync(new TextEncoder().encode(text));
  }
}
