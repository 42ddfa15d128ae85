import type { Element } from "@xmldom/xmldom";
import { quote } from "../../errors.ts";
import { MAX_PICTURE_SIDE, opaqueBounds, type Picture, shrink } from "../../image/picture.ts";
import { fromBase64 } from "../../text/base64.ts";
import { cutOut } from "../cut_out.ts";
import type { GroundOptions } from "../ground.ts";
import { readBitmap, sideOfEach } from "./bitmap.ts";
import type { DrawSvg, Reading, SvgDrawing } from "./decoders.ts";
import { type Metadata, readHeader } from "./image_headers.ts";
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
import { UPRIGHT } from "./orientation.ts";
import { readChunks } from "./png_chunks.ts";
import { formatOf } from "./sniff.ts";
import {
  checkDrawnBytes,
  checkLayers,
  elementsNamed,
  linkOf,
  newElement,
  readSvg,
  setAttributes,
  setLink,
} from "./svg_document.ts";
import { dataUrl, pngOf } from "./write_png.ts";

/** The size of a first, small drawing, which finds where on the page the artwork is. */
const SURVEY_SIDE = 512;
/**
 * The page kept round the artwork, as a share of its size, so that a plain ground can still be
 * seen.
 */
const MARGIN = 0.03;
/** The most images, however they are nested, that are converted to PNG for one file. */
const MAX_REDRAWN = 64;

/** The state shared by an SVG and the files that it brings in. */
interface Job extends Reading {
  readonly lacks: Set<string>;
  bytes: number;
  redrawn: number;
}

/**
 * Draws an SVG's artwork at full size, however much empty page it has around it.
 *
 * @param keepsPage Decides, from a small drawing, whether the whole page is wanted instead.
 */
export async function drawSvg(
  file: LogoFile,
  ground: GroundOptions,
  reading: Reading,
  keepsPage: (survey: Picture) => boolean = () => false,
): Promise<Picture> {
  const job = { ...reading, lacks: new Set<string>(), bytes: 0, redrawn: 0 };
  const { root, draw } = await open(file, job);
  warnOfLacks(file, job.lacks, reading.warn);
  const { picture: survey, width, height } = await draw(root, SURVEY_SIDE);
  if (keepsPage(survey)) return (await draw(root, MAX_PICTURE_SIDE)).picture;
  const box = opaqueBounds(cutOut(survey, ground));
  if (!box) return survey;

  const margin = 2 + MARGIN * Math.max(box[2] - box[0], box[3] - box[1]);
  const unit = width / survey.width;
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

/** Parses an SVG and embeds its linked images, since a decoder gets no files and no network. */
async function open(file: LogoFile, job: Job): Promise<{ root: Element; draw: DrawSvg }> {
  const root = readSvg(file);
  const images = [...elementsNamed(root, "image"), ...elementsNamed(root, "feImage")];
  const others = new Map<Element, LogoFile>();
  for (const image of images.filter((image) => /^[^#]/.test(linkOf(image)))) {
    const source = await unpacked(sourceOf(file, linkOf(image)));
    checkSize(
      { name: `${file.name}, with its images,`, size: job.bytes += source.size },
      MAX_SVG_BYTES,
    );
    if (isPlainImage(source)) setLink(image, dataUrl(formatOf(source), source.read()));
    else others.set(image, source);
  }
  checkDrawnBytes(file, root);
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

/** Whether every SVG decoder shows this image correctly. Refuses an image that is past a limit. */
function isPlainImage(file: LogoFile): boolean {
  const isPlain = ({ orientation, profile }: Metadata): boolean =>
    orientation === UPRIGHT && !profile;
  const format = formatOf(file);
  if (format === "PNG") {
    const chunks = readChunks(file);
    checkSides(file, viewOf(chunks.header).getUint32(0), viewOf(chunks.header).getUint32(4));
    return isPlain(chunks);
  }
  if (format !== "JPEG" && format !== "GIF") return false;
  const header = readHeader(file, format, file.read());
  return isPlain(header) && !header.isCmyk;
}

/** Draws an inner SVG, or decodes an image that is not plain. */
async function redraw(file: LogoFile, side: number, job: Job): Promise<SvgDrawing> {
  if (formatOf(file) === "SVG") {
    return await open(file, job).then(({ root, draw }) => draw(root, side));
  }
  const picture = await readBitmap(file, job);
  return { ...picture, picture: shrink(picture, 2 * side) };
}

export function sourceOf(file: LogoFile, link: string): LogoFile {
  if (!/^data:/i.test(link)) {
    return !/^\w+:\/\/[^/]/.test(link) && file.neighbour(decodeURIComponent(link)) ||
      refuse(file, `needs ${quote(link)}, which is not in its folder: embed it`);
  }
  const comma = link.indexOf(",");
  const content = link.slice(comma + 1).replaceAll(/(%[\da-f]{2})+/gi, decodeURIComponent);
  const bytes = /base64$/i.test(link.slice(0, comma))
    ? fromBase64(content)
    : new TextEncoder().encode(content);
  return fileInMemory(`an image in ${file.name}`, bytes);
}
