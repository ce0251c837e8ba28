import type { Random } from '../../numerics/random.ts';
import { axis, dot, entrywise, filled, largest, magnitude, plus, range } from '../../numerics/vectors.ts';
import type { Matrix, Vector } from '../../numerics/vectors.ts';
import type { GaugeFamily } from '../gauges.ts';
import type { Solver } from '../highs.ts';
import { fenceGauge } from '../model.ts';
import { certify } from './certify.ts';
import { climb } from './climb.ts';
import { Landscape, bestOf } from './landscape.ts';
import type { Landing, Program } from './landscape.ts';
import { scanDirections } from './scan.ts';

export interface Search {
  family: GaugeFamily;
  profit: Vector;
  fence: Matrix;
  random: Random;
  /** Other methods' solutions. */
  starts?: () => Vector[];
  /** One small sample and few steps, for a first answer. */
  rough: boolean;
  /** Set where the direction itself is used, not only the profit along it. */
  sharp?: boolean;
  /** Given a solver, a convex program gets a certified gap. */
  solver?: Solver;
}

export interface Optimum {
  /** The best point or, if there is none, a direction of endless profit. */
  x: Vector;
  unbounded: boolean;
  global: boolean;
  gap?: number;
}

const SAMPLE_SIZES = { rough: 1024, search: 8192 };
const AXIS_STARTS = 3;

/** The gauge along each axis, each from a sample of its own where the gauge needs one. */
export function axisReadings(family: GaugeFamily, m: number, random: Random): Vector {
  return range(m).map((j) => family.near([axis(m, j)], 128, random.fork(j), { purpose: 'report' })(axis(m, j)).value);
}

function unitsOf(readings: Vector, fence: Matrix): Vector {
  return readings.map((reading, j) => {
    const column = [reading, ...fence.map((row) => row[j])];
    return 1 / (largest(column) > 1e-300 ? largest(column) : Math.max(magnitude(column), 1e-100));
  });
}

export function optimise(search: Search): Optimum {
  const { family, profit, fence, random, rough, solver } = search;
  const m = profit.length;
  const readings = axisReadings(family, m, random.fork(0));
  const endless = range(m).find((j) => profit[j] > 0 && readings[j] <= 0 && fenceGauge(fence, axis(m, j)) === 0);
  if (endless !== undefined) return { x: axis(m, endless), unbounded: true, global: true };

  const program: Program = { profit, fence, units: unitsOf(readings, fence) };
  const { units } = program;
  const inDecisions = (z: Vector): Vector => entrywise(z, units);
  let samples = 0;
  const landscapeNear = (anchors: Vector[], size: number): Landscape =>
    new Landscape(program, family.near(anchors.map(inDecisions), size, random.fork(++samples), { purpose: 'search' }));
  const precision = family.sampled ? (rough ? 1e-4 : 1e-6) : search.sharp ? 1e-15 : 1e-11;
  const sketch =
    m === 2 && !family.sampled ? new Landscape(program, family.near([units], 0, random, { coarse: true })) : undefined;
  const improve = (landscape: Landscape, z: Vector): Landing => {
    if (m === 1) return landscape.land(z);
    if (m === 2) return scanDirections(landscape, family.convex, precision, sketch ?? landscape);
    return climb(landscape, landscape.land(z), precision, rough ? 20 + m : 60 + 6 * m);
  };

  const starts = [filled(m, 1)];
  if (m > 2 && !family.convex) {
    const others = (search.starts?.() ?? []).map((x) => x.map((entry, j) => entry / units[j]));
    const axes = range(m).sort((i, j) => profit[j] * units[j] - profit[i] * units[i]);
    starts.push(...others, ...axes.slice(0, rough ? 1 : AXIS_STARTS).map((j) => axis(m, j)));
  }
  const anchors = m === 2 ? [...starts, axis(2, 0), axis(2, 1)] : starts;
  let landscape = landscapeNear(anchors, SAMPLE_SIZES.rough * (rough ? 1 : 2));
  const summits = starts.map((z) => improve(landscape, z));
  let best = bestOf(summits);

  // A search drifts to where its sample is thin, so it goes on from samples centred on what it found.
  for (let round = 0; family.sampled && m > 1 && round < (rough ? 1 : 4); round++) {
    const rivals = [best, ...summits.filter((summit) => round === 0 && isRival(summit, best))].map(({ z }) => z);
    landscape = landscapeNear(
      m === 2 ? [...rivals, ...anchors] : rivals,
      rough ? SAMPLE_SIZES.rough : SAMPLE_SIZES.search,
    );
    const before = bestOf(rivals.map((z) => landscape.land(z)));
    best = improve(landscape, before.z);
    if (best.value <= before.value * 1.002) break;
  }

  let gap: number | undefined;
  if (solver && family.convex && !rough && best.value < Infinity) {
    ({ best, gap } = certify(landscape, best, solver, family.sampled ? 1e-4 : 1e-7));
  }
  const unbounded = best.value === Infinity;
  const global = unbounded || m <= 2 || family.convex || isBestOfFence(landscape, best, solver);
  return { x: inDecisions(best.z), unbounded, global, gap };
}

/** A different summit that a better sample might prefer. */
function isRival(summit: Landing, best: Landing): boolean {
  const apart = magnitude(plus(summit.z, best.z, -1)) > 0.1 * largest(best.z);
  return apart && summit.value > 0.9 * best.value;
}

/** A feasible point that is optimal over X alone is optimal, whatever the shape of the rest. */
function isBestOfFence({ profit, fence }: Landscape, best: Landing, solver?: Solver): boolean {
  const outcome = solver?.maximise(profit, fence);
  return outcome?.status === 'optimal' && dot(profit, outcome.x) <= best.value * (1 + 1e-8);
}
