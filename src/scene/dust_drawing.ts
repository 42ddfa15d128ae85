import { presetOf } from "../options/presets.ts";
import type { DustStyle } from "../options/presets/preset.ts";
import { type GrainLook, USUAL_AGEING } from "../paint/light.ts";
import { Attractors } from "../physics/attractors.ts";
import { Dust, isSheet, LOSS_PER_TONE, MIN_SHEET_GRAINS } from "../physics/dust.ts";
import { type DustSource, SOURCES } from "../physics/dust_sources.ts";
import { PRESET_SOURCES } from "../physics/preset_sources.ts";
import type { Swarm } from "../physics/swarm.ts";
import { Water } from "../physics/water.ts";
import { GrainDrawing } from "./grain_drawing.ts";
import type { Detail, LightState } from "./state.ts";

/** A sheet's dots grow as this power of the stage's `grainRatio`. */
const DOT_GROWTH = 0.9;
/** A cell moves to the soft layer when it would show fewer than this many dots a pixel. */
const FINE_DENSITY = 3.5;
/** A multiple of this many grains is a whole number of rows of any sheet. */
const LONGEST_ROW = 512;

/** Where a scene's dust comes from, and how it is lit. */
interface DustKind {
  readonly source: DustSource;
  readonly look: Pick<DustStyle, "brightness" | "halfLife" | "ageing" | "hasFixedColors">;
  /** Null for separate grains. */
  readonly sheet: Pick<DustStyle, "maxCell" | "dots"> | null;
  readonly isWater: boolean;
}

const USUAL_LOOK: DustKind["look"] = { brightness: 0.7, halfLife: 14, ageing: USUAL_AGEING };

/** The source `logo` is a backdrop for content: dim curtains. */
const BACKDROP: Omit<DustStyle, "inPlaceOf"> = {
  source: "curtains",
  brightness: 0.6,
  halfLife: 14,
  ageing: { rise: 0.12, fall: 0.55, toneShift: 0.12 },
  maxCell: [80, 90],
  dots: [90_000, 70_000],
};

/** Dust, drawn as light over whatever the mode has drawn. */
export class DustDrawing extends GrainDrawing {
  readonly attractors: Attractors;
  readonly #kind: DustKind;
  readonly #dust: Dust | Water;

  /** The dust carries on from the dust of the scene `before`, if both are of the same kind. */
  constructor(state: LightState, before: DustDrawing | null) {
    const kind = kindOf(state);
    super(state, kind.look.halfLife);
    this.#kind = kind;
    this.attractors = new Attractors(state.world);
    this.#dust = kind.isWater
      ? new Water(this.#newSwarm(), this.attractors, state.seed)
      : this.#newDust(before ? before.#dust : null);
  }

  get swarm(): Swarm {
    return this.#dust.swarm;
  }

  step(detail: Detail): void {
    if (detail === "bodies") return;
    this.light.advance();
    this.#dust.step();
    if (detail === "all") this.light.addGrains(this.swarm, this.#grainLook);
  }

  override reshape(zoom: number): void {
    super.reshape(zoom);
    this.#dust.moveTo(this.#newSwarm());
  }

  override dispose(): void {
    super.dispose();
    this.swarm.dispose();
  }

  get #grainLook(): GrainLook {
    const { options } = this.state;
    const { source, sheet, look: { brightness, ageing, hasFixedColors } } = this.#kind;
    const { swarm: { count }, age, agePerGrain } = this.#dust;
    const byMotion = source.isColoredByMotion ? 1 : 0;
    // Speed grows as the square root of the force, and the tone as the square root of speed.
    const perSpeed = byMotion * 0.16 / (options.strength ** 0.25 || 1);
    const style = { brightness, age, agePerGrain, perSpeed, perHeading: byMotion * 0.1 };
    return {
      ...this.lookOf(count, options.dust, style),
      ageing: { ...ageing, lossPerTone: LOSS_PER_TONE },
      ...hasFixedColors && { shift: 0 },
      ...sheet && this.#sheetLookOf(sheet),
    };
  }

  #sheetLookOf(
    style: NonNullable<DustKind["sheet"]>,
  ): Pick<GrainLook, "amount" | "dots" | "sheet"> {
    const { grainRatio, steps } = this.state;
    const { swarm: { count }, threads, strips, rowsPerStep } = this.#dust;
    const [maxWidth, maxLength] = style.maxCell;
    const [dots, softDots] = style.dots
      .map((budget) => Math.max(Math.round(budget * grainRatio ** DOT_GROWTH / count), 1));
    const softArea = dots * this.afterglow / FINE_DENSITY;
    return {
      amount: this.amountOf(count, this.#kind.look.brightness),
      dots,
      sheet: { threads, strips, maxWidth, maxLength, softArea, softDots, rowsPerStep, step: steps },
    };
  }

  #newDust(before: Dust | Water | null): Dust {
    const { source, sheet } = this.#kind;
    const dust = new Dust(this.#newSwarm(), source, this.attractors, this.state.seed, !!sheet);
    if (!(before instanceof Dust && dust.resume(before))) dust.emitAll();
    return dust;
  }

  /** A sheet has the same grains on every painter. A stronger painter gives it more dots instead. */
  #newSwarm(): Swarm {
    const { painter, grainRatio, options: { dust } } = this.state;
    const count = this.#kind.sheet
      ? LONGEST_ROW * Math.round(dust / LONGEST_ROW)
      : Math.ceil(dust * grainRatio);
    return painter.newSwarm(count);
  }
}

function kindOf({ options, world }: LightState): DustKind {
  const name = options["dust-source"];
  const own = presetOf(options)?.dust;
  const style = name === "logo" ? BACKDROP : own?.inPlaceOf === name ? own : null;
  const usual = SOURCES[name === "logo" ? "jets" : name];
  if (style?.source === "water" && options.dust >= MIN_SHEET_GRAINS) {
    return { source: usual, look: style, sheet: style, isWater: true };
  }
  if (!style || style.source === "water") {
    return { source: usual, look: USUAL_LOOK, sheet: null, isWater: false };
  }
  const source = PRESET_SOURCES[style.source];
  const sheet = isSheet(source, options.dust, world) ? style : null;
  return { source, look: style, sheet, isWater: false };
}
