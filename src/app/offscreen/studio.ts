import { DEFAULT_SIZE } from "../../options/geometry.ts";
import { ROWS } from "../../options/table.ts";
import { Canvas } from "../../raster/canvas.ts";
import { SoftwarePainter } from "../../raster/software_painter.ts";
import type { Meter } from "../meter.ts";
import type { Run } from "../run.ts";
import { chooseScale } from "../scale.ts";
import { Show } from "../show.ts";

/** A show with no window, on the clock that a window would have kept. */
export class Studio {
  readonly canvas: Canvas;
  readonly stepSeconds: number;
  readonly #stepMicroseconds: number;
  readonly #show: Show;
  readonly #run: Run;
  readonly #painter: SoftwarePainter;

  constructor(run: Run) {
    const { options } = run;
    const size = options.geometry?.size ?? DEFAULT_SIZE;
    this.canvas = new Canvas(size.width, size.height);
    this.#show = new Show(run, this.canvas, chooseScale(options, size));
    this.#stepMicroseconds = options.delay || ROWS.delay.default as number;
    this.stepSeconds = this.#stepMicroseconds / 1e6;
    this.#run = run;
    this.#painter = new SoftwarePainter(this.canvas);
  }

  /** How many steps `--steps` and `--duration` allow, or null if neither is given. */
  get stepLimit(): number | null {
    const { steps, duration } = this.#run.options;
    return duration === null ? steps : Math.min(duration / this.stepSeconds, steps ?? Infinity);
  }

  /** Runs to a time in steps, which may fall between two. False if a signal stopped it. */
  async advanceTo(time: number): Promise<boolean> {
    const run = this.#run, { signals } = run;
    while (!signals.stop) {
      if (!signals.poll()) await signals.sleep();
      else if (run.steps >= time) break;
      else {
        this.#show.scene.step();
        this.#show.tick(this.#stepMicroseconds);
        run.steps++;
      }
    }
    this.#show.scene.stage.blend = 1 - (run.steps - time);
    return !signals.stop;
  }

  /** Brings the canvas up to date, with a meter's last reading if there is one. */
  draw(meter: Meter | null): void {
    if (meter) this.#show.footer.show(meter.lines);
    if (this.#show.prepare()) this.#show.draw(this.#painter);
    this.canvas.damage.clear();
    this.#run.frames++;
  }
}
