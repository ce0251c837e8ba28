// Maximises profit over {g ≤ 1} within X, for any gauge g: VaR, CVaR or a limit. README.md has the map.
//
// - Evaluate g along each axis, which gives the units and finds the plainest kind of unboundedness.
// - Find local optima: by tangency or a scan of directions for two decisions, and by local searches for more.
// - If g is sampled, check and correct the best of them on fresh samples.
// - If the set is convex, bound the gap by cutting planes.
import type { Random } from '../../numerics/random.ts';
import { axis, dot, entrywise, range } from '../../numerics/vectors.ts';
import type { Matrix, Vector } from '../../numerics/vectors.ts';
import { linearGauge, isMixed, unitsOf, withinMixedRows } from '../linear-constraints.ts';
import type { GaugeFamily } from '../gauges.ts';
import type { Solver } from '../highs.ts';
import { certify } from './cutting-planes.ts';
import { localSearch } from './local/quasi-newton.ts';
import { edgePoints } from './local/corners.ts';
import { ScaledProblem, bestOf } from './scaled-problem.ts';
import type { BoundaryPoint, Program } from './scaled-problem.ts';
import type { Payoff } from './sampled/gradient-correction.ts';
import { SampledSearch } from './sampled/sampled-search.ts';
import { scanDirections } from './local/direction-scan.ts';
import { findTangency } from './local/tangency.ts';

export interface Search {
  family: GaugeFamily;
  profit: Vector;
  linearConstraints: Matrix;
  random: Random;
  /** Other methods' solutions, as further starts where the set is not convex. */
  starts?: () => Vector[];
  /** One small sample and few steps, for a first answer. */
  rough: boolean;
  /** Given where the direction itself is used, not only the profit along it. */
  payoff?: Payoff;
  /** Given a solver, a convex program gets a certified gap. */
  solver?: Solver;
}

export interface Optimum {
  /** The best point or, if there is none, a direction of endless profit. */
  x: Vector;
  unbounded: boolean;
  /** Whether no other local optimum can be better. */
  global: boolean;
  /** An upper bound on the profit ÷ the profit found − 1, where one is proven. */
  gap?: number;
  /** The relative error that a sampled direction's noise gives to its payoff. */
  directionError?: number;
  /** The share of the profit that may be lost because a sample's optimum is not quite the true one. */
  regret?: number;
}

/** Where the set is not convex, searches also start from this many of the best axes, and of the best edges of X. */
const AXIS_STARTS = 3;
const EDGE_STARTS = 3;
/** How many corners of X are kept: fewer where time is short or the gauge is costly. */
const CORNERS = { rough: 8, sampled: 32, exact: 96 };
/** With two decisions, `global` means that no direction earns this share more. */
const SCAN_GAP = { sampled: 5e-3, exact: 1e-3 };

/** The gauge along each axis, each from a sample of its own where the gauge needs one. */
export function gaugeAlongAxes(family: GaugeFamily, m: number, random: Random, size = 128): Vector {
  return range(m).map((j) => family.near([axis(m, j)], size, random.fork(j), { purpose: 'report' })(axis(m, j)).value);
}

export function optimise(search: Search): Optimum {
  const { family, profit, linearConstraints, random, rough, payoff, solver } = search;
  const m = profit.length;
  // Where the set is not convex these values also rank the starts, and so get a larger sample.
  const axisGauges = gaugeAlongAxes(family, m, random.fork(0), rough || family.convex ? 128 : 1024);
  const freeDecision = range(m).find(
    (j) => profit[j] > 0 && axisGauges[j] <= 0 && linearGauge(linearConstraints, axis(m, j)) === 0,
  );
  if (freeDecision !== undefined) return { x: axis(m, freeDecision), unbounded: true, global: true };

  const program: Program = { profit, linearConstraints, units: unitsOf(axisGauges, profit, linearConstraints) };
  const { units } = program;
  // The relative gain in profit below which a search stops. For a sample it is well below the noise. Profit is flat at
  // an optimum, so a direction is known only to the square root of this, and one that is used needs more.
  const precision = family.sampled ? (rough ? 1e-4 : 1e-6) : payoff ? 1e-15 : rough ? 1e-6 : 1e-11;
  const samples = new SampledSearch(family, program, random, rough);
  // The scan evaluates many directions, and a coarse quadrature is enough to tell where the optima are.
  const coarseProblem =
    m === 2 && !family.sampled
      ? new ScaledProblem(program, family.near([units], 0, random, { coarse: true }))
      : undefined;

  // A decision that earns nothing stays unused unless it helps the others.
  const starts: Vector[] = [profit.map((gain) => (gain > 0 ? 1 : 0))];
  if (m > 2 && !family.convex) {
    const others = (search.starts?.() ?? []).map((x) => x.map((entry, j) => entry / units[j]));
    const axes = range(m).sort((i, j) => profit[j] * units[j] - profit[i] * units[i]);
    starts.push(...others, ...axes.slice(0, rough ? 1 : AXIS_STARTS).map((j) => axis(m, j)));
  }
  let problem = samples.first(m === 2 ? [...starts, axis(2, 0), axis(2, 1)] : starts);
  let optima: BoundaryPoint[];
  let proven = family.convex;
  const tangency = coarseProblem && family.exactGradient && findTangency(problem, coarseProblem);
  if (m === 1) optima = [problem.boundaryAlong(starts[0])];
  else if (tangency) optima = [tangency];
  else if (m === 2) {
    const wantedGap = family.sampled ? SCAN_GAP.sampled : SCAN_GAP.exact;
    const scan = scanDirections(problem, family, precision, coarseProblem ?? problem, wantedGap);
    optima = scan.optima;
    proven ||= scan.proven;
  } else {
    // The nearest point of X to the profit vector earns something, if any point does.
    if (linearConstraints.some(isMixed)) starts.push(problem.profit);
    const entries = starts.map((z) => problem.startAlong(z));
    if (!family.convex && linearConstraints.length > 0) {
      const corners = rough ? CORNERS.rough : family.sampled ? CORNERS.sampled : CORNERS.exact;
      entries.push(...edgePoints(problem, corners, rough ? 1 : EDGE_STARTS));
    }
    optima = entries.map((entry) => localSearch(problem, entry, family.convex, precision, samples.steps));
  }
  let best = bestOf(optima);
  let noise: Pick<Optimum, 'directionError' | 'regret'> = {};
  if (family.sampled && m > 1) ({ problem, best, ...noise } = samples.refine(problem, optima, precision, payoff));

  let gap: number | undefined;
  if (solver && family.convex && !rough && best.value < Infinity) {
    const certified = certify(problem, best, solver, family.sampled ? 1e-4 : 1e-7);
    // The cuts' best point may only be fitted to the sample's noise. It must gain visibly, and pass a fresh sample.
    if (!family.sampled || (certified.best.value > best.value * 1.0001 && samples.confirms(certified.best)))
      best = certified.best;
    gap = certified.gap + (certified.best.value / best.value - 1 || 0);
  }
  const unbounded = best.value === Infinity;
  const global = unbounded || proven || isOptimalOverX(problem, best, solver);
  return {
    x: entrywise(unbounded ? best.z : withinMixedRows(problem.linearConstraints, best.z), units),
    unbounded,
    global,
    gap,
    ...noise,
  };
}

/** A feasible point that is optimal over X alone is optimal, whatever the shape of the rest. */
function isOptimalOverX({ profit, linearConstraints }: ScaledProblem, best: BoundaryPoint, solver?: Solver): boolean {
  const outcome = solver?.maximise(profit, [], linearConstraints);
  return outcome?.status === 'optimal' && dot(profit, outcome.x) <= best.value * (1 + 1e-8);
}
