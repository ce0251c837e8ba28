// Where a search that is not convex starts. With α < 1 it pays to concentrate on one risk, so optima lie at corners.
// In the plane, a scan for dips of the risk is cheaper than a search from each corner.
import { ascending } from '../../numerics/statistics.ts';
import { divided, entrywise, largest, magnitude, plus, range, spaced, times } from '../../numerics/vectors.ts';
import type { Vector } from '../../numerics/vectors.ts';
import type { Polyhedron } from '../general-lp.ts';
import type { Solver } from '../highs.ts';
import { decisionAt, maximiseNear } from './linear.ts';
import { groupRisks } from './program.ts';
import type { GeneralModel, Program } from './program.ts';
import type { Limit } from './step.ts';

/** The corners are those of X within this many units of a good decision. */
const BOX = 3;
/** Up to this many decisions, each is also pushed down while the others are pushed up. */
const FEW_DECISIONS = 8;

/** Steps that agree to 10⁻⁶ units count as one. */
const distinct = (steps: Vector[]): Vector[] => [
  ...new Map(steps.map((z) => [z.map((entry) => Math.round(1e6 * entry)).join(), z])).values(),
];

function boxAround({ domain, near }: Program, centre: Vector, reach = BOX): { box: Polyhedron; units: Vector } {
  const units = near(centre).spans();
  const box = {
    lower: centre.map((value, j) => Math.max(domain.lower[j], value - reach * units[j])),
    upper: centre.map((value, j) => Math.min(domain.upper[j], value + reach * units[j])),
    rows: domain.rows,
  };
  return { box, units };
}

/** For each decision that multiplies a factor, the corner with the most of it and the least of the others. */
export function cornersAround(model: GeneralModel, program: Program, solver: Solver, centre: Vector): Vector[] {
  const { m, n, exposures } = model;
  const { lower } = program.domain;
  const { box, units } = boxAround(program, centre);
  const exposed = range(m).filter((j) => exposures.some((matrix) => magnitude(matrix[j].slice(0, n)) > 0));
  const leading = exposed.length > 0 ? exposed : range(m);
  const steps: Vector[] = [];
  for (const j of leading) {
    for (const sign of leading.length <= FEW_DECISIONS || lower[j] < 0 ? [1, -1] : [1]) {
      const push = range(m).map((l) => sign * (l === j ? 1 : -0.01));
      const outcome = maximiseNear(solver, box, centre, units, push, []);
      if (outcome.status === 'optimal') steps.push(outcome.x);
    }
  }
  return distinct(steps).map((z) => decisionAt(box, centre, units, z));
}

/** The line of equal profit is followed for this many units. */
const LINE_REACH = 1000;
/** A segment is scanned in this many equal steps, and at these distances from its start, in units. */
const EQUAL_STEPS = 8;
const DISTANCES = [0.003, 0.02, 0.1, 0.3, 1, 2, 4, 10, 30, 100];
/** A fall in the logarithm of the risk that is too large to be the error of a coarse integral. */
const LEAST_DIP = 0.01;

/** The points of a segment at which the risk has a local minimum. `length` is in units. */
function dipsBetween(from: Vector, to: Vector, length: number, logRisk: (x: Vector) => number): Vector[] {
  // A row may be riskless only where a decision is exactly 0.
  const zeros = from.map((value, j) => value / (value - to[j]));
  const shares = ascending([
    ...spaced(0, 1, EQUAL_STEPS + 1).slice(1),
    ...divided(DISTANCES, length).filter((share) => share < 1 / EQUAL_STEPS),
    ...zeros.filter((share) => share > 1e-6 && share < 1),
  ]);
  const points = shares.map((share) =>
    share === 1 ? to : from.map((value, j) => (share === zeros[j] ? 0 : value + share * (to[j] - value))),
  );
  const values = points.map(logRisk);
  return points.filter((_, i) => {
    const isDeep = values[i] < largest([0, ...values.slice(0, i)]) - LEAST_DIP;
    return isDeep && values[i] < (values[i - 1] ?? 0) && !(values[i + 1] < values[i]);
  });
}

/**
 * With one or two decisions, a scan finds starts at one coarse integral for each point. A better
 * part of a connected region must cross the line of equal profit through the local optimum `best`, and the risk dips
 * there. The ways from `best` to the corners that earn more are scanned too, for parts that lie apart.
 */
export function dipsAround(
  model: GeneralModel,
  program: Program,
  solver: Solver,
  groups: number[][],
  best: Vector,
): Vector[] {
  const { delta, profit, m } = model;
  const { box, units } = boxAround(program, best);
  const wide = boxAround(program, best, LINE_REACH).box;
  const logRisk = (x: Vector): number => Math.log(largest(groupRisks(model, groups, x, true)) / delta);
  const gain = entrywise(profit, units);
  const [noWorse, noBetter] = [-1, 1].map((sign): Limit => ({ normal: times(gain, sign), room: 0 }));
  const sideways = m === 2 ? [1, -1].map((sign) => [-sign * gain[1], sign * gain[0]]) : [];
  const outcomes = [
    ...sideways.map((way) => maximiseNear(solver, wide, best, units, way, [noWorse, noBetter])),
    ...sideways.map((way) => maximiseNear(solver, box, best, units, plus(way, gain, 0.1), [noWorse])),
    maximiseNear(solver, box, best, units, gain, []),
  ];
  const steps = outcomes.flatMap((one) => (one.status === 'optimal' && magnitude(one.x) > 1e-6 ? [one.x] : []));
  return distinct(steps).flatMap((z) => dipsBetween(best, decisionAt(wide, best, units, z), magnitude(z), logRisk));
}
