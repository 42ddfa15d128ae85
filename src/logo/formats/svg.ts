import type { Element } from "@xmldom/xmldom";
import { encode } from "fast-png";
import { quote } from "../../errors.ts";
import { MAX_PICTURE_SIDE, opaqueBounds, type Picture, shrink } from "../../image/picture.ts";
import { colorOf, swapRedAndBlue } from "../../image/pixel.ts";
import { fromBase64, toBase64 } from "../../text/base64.ts";
import { cutOut } from "../cut_out.ts";
import type { GroundOptions } from "../ground.ts";
import { readBitmap, sideOfEach } from "./bitmap.ts";
import type { DrawSvg, Reading, SvgDrawing } from "./decoders.ts";
import { checkHeader } from "./image_headers.ts";
import {
  checkSides,
  checkSize,
  fileInMemory,
  type LogoFile,
  MAX_SVG_BYTES,
  refuse,
  unpacked,
  viewOf,
  warnOfLacks,
} from "./logo_file.ts";
import { formatOf } from "./sniff.ts";
import {
  checkLayers,
  elementsNamed,
  linkOf,
  newElement,
  readSvg,
  setAttributes,
  setLink,
} from "./svg_document.ts";

/** A first, small drawing finds where on its page the artwork is. */
const SURVEY_SIDE = 512;
/** How much page to keep around that, as a share of its size, so that a plain ground still shows. */
const MARGIN = 0.03;
/** The most SVGs and WebPs, however they are nested, that one file may bring in. */
const MAX_REDRAWN = 64;

/** What all the files of one SVG share. */
interface Job extends Reading {
  readonly lacks: Set<string>;
  bytes: number;
  redrawn: number;
}

/** Draws an SVG's artwork at full size, however much empty page it has around it. */
export async function drawSvg(
  file: LogoFile,
  ground: GroundOptions,
  reading: Reading,
): Promise<Picture> {
  const job = { ...reading, lacks: new Set<string>(), bytes: 0, redrawn: 0 };
  const { root, draw } = await open(file, job);
  warnOfLacks(file, job.lacks, reading.warn);
  const { picture: survey, width, height } = await draw(root, SURVEY_SIDE);
  const box = opaqueBounds(cutOut(survey, ground));
  if (!box) return survey;

  const margin = 2 + MARGIN * Math.max(box[2] - box[0], box[3] - box[1]),
    unit = width / survey.width;
  const [left, top] = [box[0], box[1]].map((edge) => Math.max(edge - margin, 0) * unit);
  const across = Math.min((box[2] + margin) * unit, width) - left;
  const down = Math.min((box[3] + margin) * unit, height) - top;
  const view = newElement(root, "svg", {
    width: across,
    height: down,
    viewBox: `${left} ${top} ${across} ${down}`,
  });
  setAttributes(root, { x: 0, y: 0, width, height });
  view.appendChild(root);
  return (await draw(view, MAX_PICTURE_SIDE)).picture;
}

/** Puts the images that it names into it, since a decoder is given no files and no network. */
async function open(file: LogoFile, job: Job): Promise<{ root: Element; draw: DrawSvg }> {
  const root = readSvg(file),
    images = [...elementsNamed(root, "image"), ...elementsNamed(root, "feImage")];
  const others = new Map<Element, LogoFile>();
  for (const image of images.filter((image) => /^[^#]/.test(linkOf(image)))) {
    const source = await unpacked(sourceOf(file, linkOf(image))), format = formatOf(source);
    checkSize(
      { name: `${file.name}, with its images,`, size: job.bytes += source.size },
      MAX_SVG_BYTES,
    );
    const bytes = source.read();
    if (format === "PNG") {
      checkSides(source, viewOf(bytes).getUint32(16), viewOf(bytes).getUint32(20));
    }
    if (format === "JPEG" || format === "GIF") checkHeader(source, format, bytes);
    if (/PNG|JPEG|GIF/.test(format)) setLink(image, dataUrl(format, bytes));
    else others.set(image, source);
  }
  job.redrawn += others.size;
  if (job.redrawn > MAX_REDRAWN) {
    refuse(file, `brings in itself, or more than ${MAX_REDRAWN} other images`);
  }
  for (const [image, source] of others) {
    const { picture, width, height } = await redraw(source, sideOfEach(file, job.redrawn), job);
    if (!image.hasAttribute("width") && !image.hasAttribute("height")) {
      setAttributes(image, { width, height });
    }
    setLink(image, dataUrl("PNG", pngOf(picture)));
  }
  const draw = await job.decoders.SVG(root, (what) => job.lacks.add(what));
  checkLayers(file, root);
  return { root, draw };
}

/** Not every decoder can draw an SVG or a WebP inside an SVG. */
async function redraw(file: LogoFile, side: number, job: Job): Promise<SvgDrawing> {
  if (formatOf(file) === "SVG") {
    return await open(file, job).then(({ root, draw }) => draw(root, side));
  }
  const picture = await readBitmap(file, job);
  return { ...picture, picture: shrink(picture, side) };
}

function sourceOf(file: LogoFile, link: string): LogoFile {
  if (!/^data:/i.test(link)) {
    return !/^\w+:\/\/[^/]/.test(link) && file.neighbour(decodeURIComponent(link)) ||
      refuse(file, `needs ${quote(link)}, which is not in its folder: embed it`);
  }
  const comma = link.indexOf(","),
    content = link.slice(comma + 1).replaceAll(/(%[\da-f]{2})+/gi, decodeURIComponent);
  const bytes = /base64$/i.test(link.slice(0, comma))
    ? fromBase64(content)
    : new TextEncoder().encode(content);
  return fileInMemory(`an image in ${file.name}`, bytes);
}

function dataUrl(format: string, bytes: Uint8Array): string {
  return `data:image/${format.toLowerCase()};base64,${toBase64(bytes)}`;
}

function pngOf({ width, height, pixels }: Picture): Uint8Array {
  const { buffer } = pixels.map((pixel) => swapRedAndBlue(colorOf(pixel)) | pixel & 255 << 24);
  return encode({ width, height, data: new Uint8Array(buffer) }, { zlib: { level: 1 } });
}
