import { groupBy } from "../../group_by.ts";
import { type Picture, trim } from "../../image/picture.ts";
import { SolidSprite } from "../../paint/solid_sprite.ts";
import { Random, Stream } from "../../physics/random.ts";
import type { Logo, LogoSprites } from "../logo.ts";
import { lostPixels } from "../logo_plate.ts";
import type { MeshRenderer } from "./mesh_renderer.ts";
import { Pose } from "./pose.ts";

/**
 * The work per frame, in triangles and pixels, that may go into drawing balls in different poses.
 */
const POSE_BUDGET = 500_000;
const MAX_POSES = 24;
const FRONT_SIDE = 2000, SURVEY_SIDE = 160;
/**
 * Much of any model's outline is shaded sides, so a part counts as lost against the background only
 * when this share of its outline is.
 */
const LOST_SHARE = 0.5;
/**
 * `reach` tests only a sample of the corners. The others may stick out further, by up to this many
 * radii.
 */
const REACH_SLACK = 0.12;

/** A model that sways and turns. */
export function meshLogo(renderer: MeshRenderer): Logo {
  function spritesFor(diameters: readonly number[], seed: number): LogoSprites {
    const random = new Random(seed, Stream.poses);
    const sprites = new Array<SolidSprite>(diameters.length);
    const posed: { sprite: SolidSprite; pose: Pose }[] = [];
    const sizes = groupBy([...diameters.keys()], (ball) => diameters[ball]);
    for (const [diameter, balls] of sizes) {
      // In a crowd, balls of one size share a few poses, so a frame costs the same at any count.
      const cost = 4 * renderer.triangles + diameter ** 2;
      const affordable = Math.min(POSE_BUDGET / cost, MAX_POSES) / sizes.size;
      const count = Math.min(Math.ceil(affordable), balls.length);
      const own = Array.from({ length: count }, () => new SolidSprite(renderer, diameter));
      for (const sprite of own) {
        const phase = posed.length === 0 ? 0 : random.next();
        const pose = new Pose(phase, random.between(0, 2 * Math.PI));
        posed.push({ sprite, pose });
      }
      balls.forEach((ball, i) => sprites[ball] = own[i % count]);
    }

    return {
      sprites,
      pose(time) {
        for (const { sprite, pose } of posed) turn(sprite, pose.at(time));
      },
      reach: (time) => renderer.reach(posed[0].pose.at(time)),
    };
  }

  function turn(sprite: SolidSprite, rotation: Float64Array): void {
    const [, top, , bottom] = renderer.reach(rotation);
    const middle = sprite.height / 2;
    const rowAt = (reach: number): number =>
      Math.max(0, Math.min(Math.round(middle * (1 + reach)), sprite.height));
    const slack = REACH_SLACK + 2 / middle;
    sprite.rows = [rowAt(-top - slack), rowAt(bottom + slack)];
    sprite.rotation.set(rotation);
    sprite.version++;
  }

  function viewAt(side: number): Picture {
    const sprite = new SolidSprite(renderer, side);
    sprite.rasterize();
    return trim(sprite) ?? sprite;
  }

  let front: Picture | undefined;
  return {
    colored: renderer.isColored,
    is3d: true,
    front: () => front ??= viewAt(FRONT_SIDE),
    isLostOn: (background) =>
      renderer.isColored && lostPixels(viewAt(SURVEY_SIDE), background, LOST_SHARE) > 0,
    spritesFor,
  };
}
