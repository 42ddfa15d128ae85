// Turns a slide's content into figures: lays the parts out, and draws each part at its final size.
import { quote, type Warn } from "../errors.ts";
import { getOrInsert } from "../get_or_insert.ts";
import type { Area } from "../image/area.ts";
import { type Picture, resample, shrink } from "../image/picture.ts";
import { WHITE } from "../image/pixel.ts";
import type { Logo } from "../logo/logo.ts";
import type { ContentOptions } from "../options/table.ts";
import { logoPathOf } from "../options/traits.ts";
import { Artwork, type Figure } from "./figure.ts";
import type { AreaItem, TextItem } from "./layout/boxes.ts";
import { layOut, type Page, type Parts, sharedHeadingSize } from "./layout/lay_out.ts";
import { drawQrCode } from "./qr_code.ts";
import type { Fonts } from "./words/fonts.ts";

const INK_OF_STYLE = {
  heading: "primary",
  body: "primary",
  figures: "accent",
  detail: "detail",
} as const;
/** Laying out every slide of a long sign would take too long, so only this many share their size. */
const MAX_SHARING_SLIDES = 24;
/** A picture has the screen's shape if the two aspect ratios are within this factor. */
const SAME_SHAPE = 1.03;
/** Most logos have ink on about this share of their rectangle. */
const USUAL_COVERAGE = 0.45;
/** A picture of a QR code is this much larger than a logo, so that it scans from afar. */
const CODE_WEIGHT = 1.7;
/** Artworks that are not on show are kept up to this many, since a clock's digits come round again. */
const MAX_SPARE_ARTWORKS = 12;

/** What is to lie over a scene, with its files read. */
export interface Content {
  readonly options: ContentOptions;
  readonly logo: Logo | null;
  readonly isFromFolder: boolean;
  readonly fonts: Fonts | null;
  /** The content of all slides of the sign, if this slide is one of several sections. */
  readonly sign: readonly ContentOptions[];
}

export interface Composition {
  readonly figures: readonly Figure[];
  /** Where the scene has to be quiet, or null if nowhere. */
  readonly quiet: Area | null;
  readonly canDrift: boolean;
}

/** Composes one content after another. A part that has not changed keeps its `Artwork`. */
export class Composer {
  readonly #artworks = new Map<string, Placement>();
  readonly #ids = new WeakMap<object, number>();
  #count = 0;
  #shared = { key: "", size: 0 };

  constructor(readonly warn: Warn) {}

  /**
   * @param readout The time or the time left, as it is to be shown.
   * @param area The part of the screen that content may use, in pixels.
   * @param foot The height that the caption takes.
   * @param color The colour of words that cannot be tinted later, because they have an emoji.
   */
  compose(
    content: Content,
    readout: string | null,
    area: Area,
    foot: number,
    color: number,
  ): Composition {
    const { options, logo, fonts } = content;
    const parts = {
      ...partsOf(options, logo && shapeOf(logo), readout),
      hasLogoSlot: content.isFromFolder,
    };
    const count = [logo, parts.heading, options.line, readout, options.qr].filter(Boolean).length;
    if (count === 0) return { figures: [], quiet: null, canDrift: true };
    if (count === 1 && logo && fillsScreen(content, area)) return this.#wholePicture(logo, area);

    const { fill, position } = options;
    const alone: Page = { ...area, fill, position, foot, headingSize: null };
    const page = { ...alone, headingSize: this.#headingSize(content, alone) };
    const { items, bounds, isLegible } = layOut(parts, page, fonts!);
    if (!isLegible) this.warn(tooSmall(parts.heading ?? parts.list[0] ?? readout));
    const figures = items.map((item) => {
      const { artwork, left, top } = item.kind === "text"
        ? this.#text(item, fonts!, color)
        : this.#area(item, content);
      return {
        artwork,
        x: Math.round(area.x + item.x) + left,
        y: Math.round(area.y + item.y) + top,
      };
    });
    this.#forgetSpares(figures);
    return {
      figures: figures.filter(({ artwork }) => artwork.picture.pixels.length > 0),
      quiet: { ...bounds, x: area.x + bounds.x, y: area.y + bounds.y },
      canDrift: !parts.hasCode && !logo?.isCode,
    };
  }

  #headingSize({ sign, fonts, options }: Content, page: Page): number | null {
    const headed = sign.filter((each) =>
      each.text && each["font-family"] === options["font-family"]
    );
    if (headed.length < 2 || !fonts || !options.text) return null;
    const slides = headed.slice(0, MAX_SHARING_SLIDES).map((each) =>
      partsOf(
        each,
        logoPathOf(each) ? { aspect: 1, weight: 1 } : null,
        each.clock || each.countdown ? "0:00:00" : null,
      )
    );
    const key = JSON.stringify([slides, page.width, page.height, this.#idOf(fonts)]);
    if (key !== this.#shared.key) {
      this.#shared = { key, size: sharedHeadingSize(slides, page, fonts) };
    }
    return this.#shared.size;
  }

  #wholePicture(logo: Logo, area: Area): Composition {
    const picture = logo.original ?? logo.front();
    const scale = Math.min(area.width / picture.width, area.height / picture.height);
    // A picture that nearly has the screen's shape is stretched, so that no sliver of the scene shows.
    const [width, height] = (hasShapeOf(picture, area) ? [area.width, area.height] : [
      scale * picture.width,
      scale * picture.height,
    ]).map((side) => Math.max(Math.round(side), 1));
    const { artwork } = this.#cached(["whole", this.#idOf(logo), width, height], () => {
      return new Artwork(resample(picture, width, height), logo.colored ? null : "primary", "fade");
    });
    const x = Math.round(area.x + (area.width - width) / 2);
    const y = Math.round(area.y + (area.height - height) / 2);
    this.#forgetSpares([{ artwork, x, y }], 0);
    return { figures: [{ artwork, x, y }], quiet: null, canDrift: false };
  }

  #text({ text, style, size }: TextItem, fonts: Fonts, color: number): Placement {
    const isColored = fonts.isColored(text, style);
    const key = [text, style, size.toFixed(2), this.#idOf(fonts), isColored && color];
    return this.#cached(key, () => {
      const line = fonts.set(text, style, size, isColored ? color : WHITE);
      return [
        new Artwork(line, isColored ? null : INK_OF_STYLE[style], "words"),
        line.left,
        line.top,
      ];
    });
  }

  #area(item: AreaItem, { options, logo }: Content): Placement {
    const [width, height] = [item.width, item.height].map((side) => Math.max(Math.round(side), 1));
    if (item.kind === "rule") {
      return this.#cached(["rule", width, height], () => {
        const pixels = new Int32Array(width * height).fill(-1);
        return new Artwork({ width, height, pixels }, "rule", "words");
      });
    }
    if (item.kind === "logo") {
      return this.#cached(["logo", this.#idOf(logo!), width, height], () => {
        const picture = resample(logo!.front(), width, height);
        return new Artwork(
          picture,
          logo!.colored ? null : "primary",
          logo!.isCode ? "fade" : "logo",
        );
      });
    }
    return this.#cached(["qr", options.qr, width], () => {
      const { picture, isScannable } = drawQrCode(options.qr!, width);
      if (!isScannable) {
        this.warn("a QR code is too small to scan on this screen: shorten its text");
      }
      const inset = (width - picture.width) >> 1;
      return [new Artwork(picture, null, "fade"), inset, inset];
    });
  }

  #cached(parts: unknown[], make: () => Artwork | [Artwork, left: number, top: number]): Placement {
    const key = JSON.stringify(parts);
    let placement = this.#artworks.get(key);
    if (!placement) {
      const made = make();
      const [artwork, left, top] = made instanceof Artwork ? [made, 0, 0] : made;
      placement = { artwork, left, top };
    }
    // A map keeps the order of insertion, so this makes the entry the most recently used.
    this.#artworks.delete(key);
    this.#artworks.set(key, placement);
    return placement;
  }

  #forgetSpares(figures: readonly Figure[], most = MAX_SPARE_ARTWORKS): void {
    const inUse = new Set(figures.map(({ artwork }) => artwork));
    const spares = [...this.#artworks].filter(([, { artwork }]) => !inUse.has(artwork)).reverse();
    spares.forEach(([key, { artwork }], age) => {
      if (age >= most || artwork.ink !== "accent") this.#artworks.delete(key);
    });
  }

  #idOf(object: object): number {
    return getOrInsert(this.#ids, object, () => ++this.#count);
  }
}

/** An artwork, and how far its corner is from the place of its item. */
interface Placement {
  readonly artwork: Artwork;
  readonly left: number;
  readonly top: number;
}

/** The warning for words that cannot be read from across a room. */
export function tooSmall(text: string): string {
  const start = quote(text.slice(0, 40));
  return `${start} is too small to read on this screen: split it, or shorten its lines`;
}

function partsOf(options: ContentOptions, logo: Parts["logo"], readout: string | null): Parts {
  const list = options.line?.split("\n") ?? [];
  return { logo, heading: options.text, list, readout, hasCode: options.qr !== null };
}

const shapes = new WeakMap<Logo, Parts["logo"]>();

/** A solid block looks heavier than fine lettering of the same area, so the block is made smaller. */
function shapeOf(logo: Logo): Parts["logo"] {
  return getOrInsert(shapes, logo, () => {
    const picture = logo.front();
    const { pixels } = shrink(picture, 64);
    const coverage = pixels.reduce((sum, pixel) => sum + (pixel >>> 24), 0) / 255 / pixels.length;
    const weight = logo.isCode ? CODE_WEIGHT : Math.min((USUAL_COVERAGE / coverage) ** 0.25, 1.2);
    return { aspect: picture.width / picture.height, weight };
  });
}

function fillsScreen({ options: { fill }, logo, isFromFolder }: Content, area: Area): boolean {
  if (fill !== null || !isFromFolder || !logo!.original) return fill === 1;
  return hasShapeOf(logo!.original, area) && logo!.isOpaque === true;
}

function hasShapeOf({ width, height }: Picture, area: Area): boolean {
  const ratio = width / height / (area.width / area.height);
  return ratio < SAME_SHAPE && ratio > 1 / SAME_SHAPE;
}
