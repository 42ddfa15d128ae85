import { Faces, MAX_CORNERS, MAX_TRIANGLES, TOO_MANY_TRIANGLES } from "../faces.ts";
import { type LogoFile, refuse, viewOf } from "./logo_file.ts";
import { forEachStatement } from "./statements.ts";

const COUNT_AT = 80;
const HEADER = 84;
const RECORD = 50;
const FIRST_CORNER = 12;
const RECORDS_A_READ = 4096;
/** Some programs write a few more bytes at the end. */
const MAX_PADDING = 1024;

/**
 * A binary STL's header is free text and may begin like a text STL, so the file's length decides.
 */
export function isBinaryStl(file: LogoFile): boolean {
  const extra = file.size >= HEADER + RECORD ? file.size - HEADER - RECORD * countOf(file) : -1;
  return extra >= 0 && extra <= MAX_PADDING && countOf(file) > 0;
}

/** The file's normals are ignored: they are often zero, and the corners imply them. */
export function readStl(file: LogoFile): Faces {
  const faces = isBinaryStl(file) ? readBinary(file) : readText(file);
  faces.up = "z";
  return faces;
}

function countOf(file: LogoFile): number {
  return viewOf(file.read(COUNT_AT, HEADER)).getUint32(0, true);
}

function readBinary(file: LogoFile): Faces {
  const count = countOf(file);
  if (count > MAX_TRIANGLES) refuse(file, `has ${TOO_MANY_TRIANGLES}`);
  const faces = new Faces(3 * count);
  for (let first = 0; first < count; first += RECORDS_A_READ) {
    const last = Math.min(first + RECORDS_A_READ, count);
    const view = viewOf(file.read(HEADER + RECORD * first, HEADER + RECORD * last));
    for (let record = 0; record < view.byteLength; record += RECORD) {
      for (let at = record + FIRST_CORNER; at < record + RECORD - 2; at += 12) {
        const x = view.getFloat32(at, true);
        const y = view.getFloat32(at + 4, true);
        const z = view.getFloat32(at + 8, true);
        if (!Number.isFinite(x + y + z)) refuse(file, "is damaged: a corner is not a number");
        faces.addCorner(faces.addPosition(x, y, z));
      }
      faces.endFace();
    }
  }
  return faces;
}

function readText(file: LogoFile): Faces {
  const faces = new Faces(Math.min(file.size >> 3, MAX_CORNERS));
  const { count } = faces;
  let isWhole = false;
  forEachStatement(file, (statement) => {
    isWhole = statement.keyword === "endsolid" || (isWhole && statement.keyword !== "solid");
    if (statement.keyword !== "vertex") return;
    if (count.corners === MAX_CORNERS) statement.refuse(TOO_MANY_TRIANGLES);
    const [x, y, z] = statement.numbers(3);
    faces.addCorner(faces.addPosition(x, y, z));
    if (count.corners % 3 === 0) faces.endFace();
  });
  return isWhole ? faces : refuse(file, "is damaged: it is an STL that is cut short");
}
