// One draw of the scenario approach, in full.
import { limitMeasureOf } from '../laws/capabilities.ts';
import { DiscardingProgram } from '../methods/discarding/program.ts';
import { stretchFactor } from '../methods/extrapolation.ts';
import { rowsAt } from '../methods/model.ts';
import type { Model } from '../methods/model.ts';
import type { DrawSolution } from '../methods/result.ts';
import { isSampled } from '../methods/risk.ts';
import { BINDS } from '../methods/sampled-program.ts';
import type { SampledProgram } from '../methods/sampled-program.ts';
import {
  countOf,
  drawSolution,
  growingSample,
  isGrowing,
  isPlain,
  poissonProgram,
  programOn,
  scenarioProgram,
} from '../methods/scenario.ts';
import type { Point } from '../numerics/polygon.ts';
import { divided, largest, largestProduct, magnitude, range, smallest } from '../numerics/vectors.ts';
import type { Vector } from '../numerics/vectors.ts';
import { aimedScale, axisExtentsOf, drawingScale, poissonFactor } from './axis-extents.ts';
import { cached } from './cache.ts';
import { draftOf } from './draft.ts';
import { interceptsOf } from './frame.ts';
import { fixedHalfSpaces, scenarioHalfSpaces, touches } from './half-spaces.ts';
import { levelIntervals } from './level-region.ts';
import type { Outline } from './outline.ts';
import { WHOLE_PLANE } from './plane.ts';
import { generalPolygon, sampledPolygon } from './polytope.ts';
import { FAR, POINTS_SHOWN } from './sizes.ts';
import type { Task } from './task.ts';

export interface Scenario {
  losses: Vector;
  /** Whether the optimum rests on it. */
  binding: boolean;
  /** Whether it was dropped. Fewer than r are, where dropping more would earn nothing. */
  discarded?: boolean;
  /** Its number in a growing sample. */
  position?: number;
}

export interface PickedDraw {
  draw: number;
  /** A first answer, which `pickedDraw` refines. */
  rough?: boolean;
  count: number;
  scale: number;
  /** See `aimedScale`. */
  countScale: number;
  /** With extrapolation, each scenario L was moved to centre + factor·(L − centre). `losses` are the moved ones. */
  stretch?: { factor: number; centre: Vector };
  solution: DrawSolution;
  /** Whether the search reached its memory budget. Its plan may stand, but its region is not known. */
  exhausted?: boolean;
  /** With one decision, the region, which is one interval or none. */
  intervals?: Point[];
  /** With two, the region, unless the search stopped at its budget. */
  polygon?: Outline;
  /** The largest points, and those that bound the region. */
  scenarios: Scenario[];
}

const CLOSEST_SHOWN = 40;

const boxOf = (model: Model): Vector => divided(axisExtentsOf(model), drawingScale(model));

type DrawRegion = Pick<PickedDraw, 'intervals' | 'polygon'>;

function regionFromOrigin(model: Model, program: SampledProgram): DrawRegion {
  if (model.m === 2) return { polygon: sampledPolygon(program, WHOLE_PLANE, boxOf(model)) };
  if (model.m > 2) return {};
  const query = { above: 0, maxPoints: model.sampling.discard + 1 };
  return { intervals: [[0, 1 / program.sample.worst(rowsAt(model, [1]), query).unseen]] };
}

/** A general model's region is traced in a box that is far larger than its plan and than what its scenarios demand. */
function generalRegion(model: Model, program: SampledProgram, x: Vector | null): DrawRegion {
  if (model.m > 2) return {};
  const { sample } = program;
  const halfSpaces = sample.largest(1).flatMap((point) => scenarioHalfSpaces(model, sample.factors(point)));
  const intercepts = interceptsOf([...fixedHalfSpaces(model), ...halfSpaces], model.m);
  const reach = FAR ** 2 * (magnitude([...intercepts.flat(), ...(x ?? [])]) || 1);
  if (model.m === 1 && program instanceof DiscardingProgram)
    return { intervals: levelIntervals(program.candidates, WHOLE_PLANE, [-reach, reach]) };
  const polygon = generalPolygon(model, program, WHOLE_PLANE, [
    [-reach, reach],
    [-reach, reach],
  ]);
  if (model.m === 2) return { polygon };
  const ends = (polygon.rings ?? []).flat().map(([along]) => along);
  return { intervals: ends.length > 0 ? [[smallest(ends), largest(ends)]] : [] };
}

/**
 * A step of δ only lengthens a growing sample, so what was drawn of it is kept. A search counts only what it draws
 * itself against its memory budget, so this is confined to problems that come nowhere near it.
 */
function programOf(model: Model, draw: number, count: number): SampledProgram {
  const isSmall = !model.general && model.n <= 2 && !isSampled(model);
  if (!isSmall || !isGrowing(model) || !isPlain(model)) return scenarioProgram(model, draw, count);
  const growing = cached(model, ['growing sample', draw], () => growingSample(model, draw));
  return programOn(model, growing.first(count), count);
}

/** A draft changes a draw only where losses are sampled. */
const isRough = (model: Model): boolean => Boolean(model.draft) && isSampled(model);

export function pickedDraw({ model, solver }: Task, draw: number): PickedDraw {
  const count = countOf(model);
  const program = programOf(model, draw, count);
  const { sample } = program;
  const solution = drawSolution(model, program.solve(solver), draw, isRough(model));
  const { x } = solution;
  const common = { draw, count, scale: drawingScale(model), countScale: aimedScale(model, count), solution };
  if (solution.status === 'not-applicable') return { ...common, scenarios: [] };
  const { intervals, polygon } = model.general ? generalRegion(model, program, x) : regionFromOrigin(model, program);
  const { exhausted } = sample;
  const { discarded } = program;
  const rows = x ? rowsAt(model, x) : [];
  // In a general model the scenarios that come closest to breaking the plan need not be large.
  const closest =
    model.general && x && !exhausted
      ? sample.worst(rows, { above: -Infinity, maxPoints: CLOSEST_SHOWN, without: discarded }).points
      : [];
  const binds = (losses: Vector): boolean =>
    model.general && x
      ? scenarioHalfSpaces(model, losses).some((one) => touches(one, x))
      : largestProduct(rows, losses) > BINDS;
  const largestPoints = sample.largest(POINTS_SHOWN + (discarded?.size ?? 0));
  const shown = new Set([...program.points, ...(discarded ?? []), ...closest, ...largestPoints]);
  const scenarios = [...shown].map((point): Scenario => {
    const losses = sample.factors(point);
    const { position } = point;
    return discarded?.has(point)
      ? { losses, binding: false, discarded: true, position }
      : { losses, binding: binds(losses), position };
  });
  return {
    ...common,
    ...(model.sampling.extrapolate && { stretch: { factor: stretchFactor(model, count), centre: sample.centre } }),
    exhausted,
    intervals,
    polygon: exhausted ? undefined : polygon,
    scenarios,
  };
}

/** The same draw at once. Where losses are sampled, its risk and its scales are rough. */
export function quickDraw(task: Task, draw: number): PickedDraw {
  const model = draftOf(task.model);
  return { ...pickedDraw({ ...task, model }, draw), rough: isRough(model) };
}

/** Regions of the Poisson limit, in y. */
export function poissonRegions({ model, solver }: Task, count: number): Outline[] {
  const limit = limitMeasureOf(model.law);
  if (!limit) return [];
  const factor = poissonFactor(model, limit.alpha);
  const box = divided(axisExtentsOf(model), factor);
  return range(count).map((draw) => {
    const program = poissonProgram(model, limit, draw);
    program.solve(solver);
    const outline = sampledPolygon(program, WHOLE_PLANE, box);
    const scaled = (points: Point[]): Point[] => points.map(([a, b]) => [a * factor, b * factor]);
    return { ...outline, points: scaled(outline.points), rings: outline.rings?.map(scaled) };
  });
}
