// Exact on observed rows: K = ⌊δN⌋ of them may fail, which is a MILP with one binary per row.
import { allowedFailures } from '../laws/empirical.ts';
import { ascending } from '../numerics/statistics.ts';
import { apply, axis, dot, entrywise, largest, largestProduct, range } from '../numerics/vectors.ts';
import type { Matrix, Vector } from '../numerics/vectors.ts';
import type { MixedProgress, Solver } from './highs.ts';
import type { Model } from './model.ts';
import type { Optimum } from './search/optimise.ts';

/** One observation's constraints a·x ≤ 1. */
type Block = Matrix;

/** Where no bound on a decision can be proven, the search is confined to this many times the start. */
const GUESSED_REACH = 100;
/** Tightening big-M compares pairs of rows, up to this many. */
const MOST_COMPARISONS = 1e6;
const MOST_GROUPS = 300;

/** No feasible decision exceeds these. */
function provenBounds({ m, fence, profit }: Model, blocks: Block[], failures: number, solver: Solver): Vector {
  const isPlain = (row: Vector): boolean => row.every((entry) => entry >= 0);
  const plain = blocks.map((block) => block.filter(isPlain));
  const allPlain = fence.every(isPlain) && plain.every((rows, i) => rows.length === blocks[i].length);
  return range(m).map((j) => {
    if (allPlain && profit[j] === 0) return 0;
    // Of the K + 1 rows that are tightest on this decision alone, one must hold.
    const tightest = ascending(plain.map((rows) => largest([0, ...rows.map((row) => row[j])])));
    const overX = solver.maximise(axis(m, j), fence);
    const direct = Math.min(
      1 / tightest[blocks.length - 1 - failures],
      overX.status === 'optimal' ? overX.x[j] : Infinity,
    );
    if (direct < Infinity || allPlain || failures >= MOST_GROUPS) return direct;
    // With gains among the losses: of K + 1 groups of rows, one must hold whole.
    const groups = range(failures + 1).map((group) =>
      blocks
        .filter((_, i) => i % (failures + 1) === group)
        .slice(0, 2000)
        .flat(),
    );
    return largest(
      groups
        .map((rows) => solver.maximise(axis(m, j), [...rows, ...fence]))
        .map(({ status, x }) => (status === 'optimal' ? x[j] : Infinity)),
    );
  });
}

/** At least max gain·z over the unit box with other·z ≤ 1: a fractional knapsack. */
function knapsack(gain: Vector, other: Vector): number {
  let room = other.reduce((total, entry) => total - Math.min(entry, 0), 1);
  let total = 0;
  const ratio = (j: number): number => Math.max(other[j], 0) / gain[j];
  for (const j of range(gain.length)
    .filter((k) => gain[k] > 0)
    .sort((a, b) => ratio(a) - ratio(b))) {
    const amount = other[j] > room ? room / other[j] : 1;
    total += amount * gain[j];
    room -= amount * Math.max(other[j], 0);
    if (amount < 1) break;
  }
  return total;
}

const reachOf = (row: Vector): number => row.reduce((total, entry) => total + Math.max(entry, 0), 0);

/** The rows that can fail in the unit box, each with how far. One of any K + 1 observations holds, which tightens that. */
function breakable(blocks: Block[], failures: number): { rows: Matrix; excesses: Vector }[] {
  const live = blocks.map((block) => block.filter((row) => reachOf(row) > 1)).filter((block) => block.length > 0);
  const strongest = live
    .map((block) => block.reduce((a, b) => (reachOf(a) > reachOf(b) ? a : b)))
    .sort((a, b) => reachOf(b) - reachOf(a));
  const others = strongest.slice(0, MOST_COMPARISONS / live.flat().length);
  const excessOf = (row: Vector): number =>
    (others.length > failures ? ascending(others.map((other) => knapsack(row, other)))[failures] : reachOf(row)) - 1;
  // A row that cannot fail stays, with an excess of 0, since the others' excesses rely on it.
  return live.map((rows) => ({ rows, excesses: rows.map((row) => Math.max(0, excessOf(row))) }));
}

export interface ObservedOptimum extends Optimum {
  /** Given when the time ran out. */
  upper?: number;
}

/** `start` is feasible, and the answer is no worse. */
export function optimiseObserved(
  model: Model,
  observations: Matrix,
  start: Vector,
  solver: Solver,
  onProgress?: (progress: MixedProgress) => void,
): ObservedOptimum {
  const { profit, exposures, fence, m, timeLimit } = model;
  const failures = allowedFailures(model.delta, observations.length);
  const blocks = observations.map((losses) => exposures.map((matrix) => apply(matrix, losses)));
  const proven = provenBounds(model, blocks, failures, solver);
  const guess = GUESSED_REACH * dot(profit, start);
  const bounds = proven.map((bound, j) =>
    bound < Infinity ? bound : profit[j] > 0 ? guess / profit[j] : GUESSED_REACH * largest(start),
  );
  const inBox = (rows: Matrix): Matrix => rows.map((row) => entrywise(row, bounds));
  const gains = entrywise(profit, bounds);
  const choices = breakable(blocks.map(inBox), failures);
  const from = start.map((x, j) => Math.min(1, x / bounds[j] || 0));
  const outcome = solver.maximiseFailing({
    profit: gains,
    rows: inBox(fence),
    choices,
    failures,
    start: from,
    seconds: timeLimit,
    onProgress,
  });

  // The MILP's tolerances blur the optimum, so it is found again as an LP on the rows that it kept.
  const worst = choices.map(({ rows }) => largestProduct(rows, outcome.x));
  const kept = range(choices.length)
    .sort((i, j) => worst[j] - worst[i])
    .slice(failures, failures + 5000);
  const { x } = solver.maximise(gains, [
    ...kept.flatMap((i) => choices[i].rows),
    ...inBox(fence),
    ...range(m).map((j) => axis(m, j)),
  ]);
  const global = outcome.proven && !proven.includes(Infinity);
  return {
    x: entrywise(x, bounds),
    unbounded: false,
    global,
    gap: global ? Math.max(0, outcome.upper / dot(gains, x) - 1) : undefined,
    upper: outcome.proven ? undefined : proven.includes(Infinity) ? Infinity : outcome.upper,
  };
}
