/// <reference lib="dom" />
import type { Layer } from "../options/argv.ts";
import { buildSlideshow } from "../options/slideshow.ts";
import type { Player } from "../player/player.ts";
import { CanvasPlayer } from "./canvas_player.ts";
import { hashOf, readAddress, sourcesOf } from "./flags.ts";
import { say } from "./messages.ts";
import { readSign } from "./sign.ts";
import { Upload } from "./upload.ts";

/** Browsers allow an address only so many changes in a while. In milliseconds. */
const ADDRESS_DELAY = 150;

/** The page's one state: the flags, and the files under them. The scene, the controls and the address all show it. */
export class Session {
  layer: Layer = {};
  upload = new Upload(new Map(), say);
  /** Called when the state has changed, or has refused to. */
  onChange = (): void => {};
  readonly view: CanvasPlayer;
  readonly #sign = readSign();
  #addressTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(canvas: HTMLCanvasElement) {
    this.view = new CanvasPlayer(canvas, sourcesOf({}), say, canvas.parentElement);
  }

  get player(): Player {
    return this.view.player;
  }

  async start(): Promise<void> {
    const lost: unknown = history.state?.upload;
    if (this.#sign) this.upload = new Upload(this.#sign.files, say);
    await this.followAddress();
    if (lost && !this.#sign) {
      say("Your files are not kept when the page is loaded again: add them once more");
    }
  }

  /** Flags that cannot go together still leave something playing. */
  async followAddress(): Promise<void> {
    const sections = this.upload.sheet.sections?.map(({ name }) => name);
    const asked = readAddress(`${this.#sign?.hash ?? ""}&${location.hash.slice(1)}`, say, sections);
    clearTimeout(this.#addressTimer);
    await this.#apply(asked, this.upload).catch((error) => {
      say(error.message);
      return this.#apply({ kiosk: asked.kiosk ?? false }, new Upload(new Map(), say));
    });
  }

  /** If it throws, all stays as it was. */
  async go(layer: Layer, upload = this.upload): Promise<void> {
    await this.#apply(layer, upload);
    clearTimeout(this.#addressTimer);
    const write = (): void =>
      history.replaceState({ upload: upload.files.size > 0 }, "", hashOf(layer));
    this.#addressTimer = setTimeout(write, ADDRESS_DELAY);
  }

  async #apply(layer: Layer, upload: Upload): Promise<void> {
    const sources = sourcesOf(layer, upload.sheet),
      size = buildSlideshow(sources).run.geometry?.size,
      { style } = document.body;
    for (const side of ["width", "height"] as const) {
      style.setProperty(`--picture-${side}`, size ? `${size[side]}px` : "100%");
    }
    await this.view.change(sources, upload);
    [this.layer, this.upload] = [layer, upload];
    this.onChange();
  }
}
