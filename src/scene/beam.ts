// A white beam that a prism spreads into a spectrum.
import type { Corners, Tint } from "../paint/corners.ts";
import { fraction, GOLDEN } from "../physics/turns.ts";
import { type Point, type Ray, reflected, refracted } from "./optics.ts";

/** The number of rays that stand for a beam. Each has a colour of its own. */
export const RAYS = 17;
/** The refractive index at each end of the spectrum. Real glass spreads light far less. */
const RED_INDEX = 1.37;
const VIOLET_INDEX = 1.68;
/** Where the beam meets the face, and the beam's width, as shares of the face. */
const ENTRY = 0.5;
const WIDTH = 0.035;
/** The fan's brightness is worked out at these shares of its length, and blended in between. */
const STATIONS = [0, 0.12, 0.38, 1];
/** Dust in the air shows as this many fine rays, and this many specks. */
const STREAKS = 8;
const SPECKS = 14;

/** The white beam is a core and two layers of glow. Each has a half width in beam widths. */
const WHITE_LAYERS = [{ width: 0.55, amount: 4.5 }, { width: 1.4, amount: 0.5 }, {
  width: 5,
  amount: 0.14,
}];
/** The radius of the glint where the beam enters, as a share of the beam's length, and its arms' width. */
const GLINT = 0.026;
const GLINT_WIDTH = 0.09;
/** The brightness across the white beam, and across the spectrum, which fades at both ends. */
const WHITE_PROFILE = [0, 1, 0];
const PROFILE = Array.from(
  { length: RAYS },
  (_, ray) => Math.min(ray / 3.5, (RAYS - 1 - ray) / 3.5, 1) ** 1.6,
);

export interface Beam {
  /** The prism's apex, the other end of the face that the beam enters, and the third corner. */
  readonly corners: readonly Point[];
  /** The direction in which the white beam travels, as a vector of length 1. */
  readonly dx: number;
  readonly dy: number;
  /** A distance that takes any ray off the screen. */
  readonly length: number;
  /** In steps. Moves the dust. */
  readonly time: number;
}

export interface BeamLook {
  readonly white: Tint;
  readonly spectrum: readonly Tint[];
  readonly faceGain: number;
  readonly edgeGain: number;
}

/** A point on each of some rays, at the same distance along them all, and the amount of light there. */
interface Row {
  readonly rays: readonly Ray[];
  readonly distance: number;
  readonly amount: number;
}

/** Adds the white beam, its faint reflection, its path through the glass, and the fan that leaves. */
export function addBeam(beam: Beam, look: BeamLook, triangles: Corners, threads: Corners): void {
  const { corners: [apex, base, exit], length } = beam;
  const { white, spectrum, faceGain } = look;
  const row = (rays: readonly Ray[], distance: number, amount: number): Row => ({
    rays,
    distance,
    amount: faceGain * amount,
  });

  const whites = [white, white, white];
  for (const { width, amount } of WHITE_LAYERS) {
    const rays = [arriving(beam, -width), arriving(beam, 0), arriving(beam, width)];
    addBand(
      triangles,
      row(rays, -0.6 * length, 0.4 * amount),
      row(rays, 0, amount),
      whites,
      WHITE_PROFILE,
    );
  }
  const mirrored = [-1, 0, 1].map((side) => reflected(arriving(beam, side), apex, base));
  addBand(triangles, row(mirrored, 0, 0.5), row(mirrored, 0.2 * length, 0), whites, WHITE_PROFILE);
  addGlint(triangles, arriving(beam, 0), GLINT * length, white, faceGain);

  const inside: Ray[] = [];
  const leaving: Ray[] = [];
  for (let ray = 0; ray < RAYS; ray++) {
    const share = ray / (RAYS - 1);
    const index = RED_INDEX + share * (VIOLET_INDEX - RED_INDEX);
    inside.push(refracted(arriving(beam, 1.4 * (share - 0.5)), apex, base, 1 / index));
    leaving.push(refracted(inside[ray], apex, exit, index));
  }
  addBand(triangles, row(inside, 0, 2.5), row(leaving, 0, 2), spectrum, PROFILE);
  // The colours have not yet parted near the entry.
  const [entering, exiting] = [inside, leaving].map((
    rays,
  ) => [rays[0], rays[RAYS >> 1], rays[RAYS - 1]]);
  addBand(triangles, row(entering, 0, 4), row(exiting, 0, 0.3), whites, WHITE_PROFILE);
  // A fan dims as it widens.
  const rows = STATIONS.map((share) => row(leaving, share * length, 4.2 / (1 + 6.5 * share)));
  for (let i = 1; i < rows.length; i++) addBand(triangles, rows[i - 1], rows[i], spectrum, PROFILE);
  addDust(threads, leaving, beam, look);
}

/** The ray of the white beam that meets the glass `offset` beam widths from the beam's middle. */
function arriving({ corners, dx, dy }: Beam, offset: number): Ray {
  const share = ENTRY + WIDTH * offset;
  return {
    x: corners[0].x + share * (corners[1].x - corners[0].x),
    y: corners[0].y + share * (corners[1].y - corners[0].y),
    dx,
    dy,
  };
}

/** Fills the space between neighbouring rays, from one row of points to the next. */
function addBand(
  triangles: Corners,
  from: Row,
  to: Row,
  tints: readonly Tint[],
  profile: readonly number[],
): void {
  // The points alternate between the rows, and each makes a triangle with the two before it.
  for (let point = 0; point < 2 * profile.length; point++) {
    const { rays, distance, amount } = point & 1 ? to : from;
    const { x, y, dx, dy } = rays[point >> 1];
    if (point > 2) triangles.repeatLastTwo();
    triangles.add(
      x + distance * dx,
      y + distance * dy,
      tints[point >> 1],
      amount * profile[point >> 1],
    );
  }
}

/** A star of light, made of thin diamonds that cross. */
function addGlint(triangles: Corners, at: Ray, radius: number, tint: Tint, gain: number): void {
  for (let arm = 0; arm < 3; arm++) {
    const dx = radius * Math.cos(0.4 + arm * Math.PI / 3);
    const dy = radius * Math.sin(0.4 + arm * Math.PI / 3);
    for (let side = -GLINT_WIDTH; side <= GLINT_WIDTH; side += 2 * GLINT_WIDTH) {
      triangles.add(at.x + dx, at.y + dy, tint, 0);
      triangles.add(at.x, at.y, tint, 1.3 * gain);
      triangles.add(at.x - side * dy, at.y + side * dx, tint, 0);
      triangles.repeatLastTwo();
      triangles.add(at.x - dx, at.y - dy, tint, 0);
    }
  }
}

/** Fine rays and specks in the fan. Each swells and fades while it drifts a little way across. */
function addDust(threads: Corners, fan: readonly Ray[], beam: Beam, look: BeamLook): void {
  for (let i = 0; i < STREAKS + SPECKS; i++) {
    const age = i * GOLDEN + beam.time / (380 + 4 * i);
    const life = fraction(age);
    const across = 1.5 + (RAYS - 5) * fraction(i * Math.SQRT2 + Math.floor(age) * GOLDEN) + life;
    const glow = look.edgeGain * (4 * life * (1 - life)) ** 2;
    const isStreak = i < STREAKS;
    const start = isStreak ? 0.01 : 0.06 + 0.5 * fraction(i * i * Math.PI) + 0.01 * life;
    const span = isStreak ? 0.3 + 0.3 * fraction(i * GOLDEN) : 0.0026;
    const left = fan[Math.floor(across)];
    const right = fan[Math.floor(across) + 1];
    const share = fraction(across);
    for (let end = 0; end < 2; end++) {
      const distance = beam.length * (start + end * span);
      threads.add(
        (1 - share) * (left.x + distance * left.dx) + share * (right.x + distance * right.dx),
        (1 - share) * (left.y + distance * left.dy) + share * (right.y + distance * right.dy),
        look.spectrum[Math.round(across - life + 0.5)],
        glow * (isStreak ? 1.3 * (1 - end) : 3.5),
      );
    }
  }
}
