// Maximises the profit over X, subject to VaR or CVaR of each group of rows being at most 0.
import { sort } from 'd3-array';
import { hasMean } from '../../laws/capabilities.ts';
import { dot, entrywise, largest, magnitude, sum } from '../../numerics/vectors.ts';
import type { Vector } from '../../numerics/vectors.ts';
import { termSize } from '../general-lp.ts';
import type { Solver } from '../highs.ts';
import { certify } from './certificate.ts';
import { holds, localOptimum, restored } from './local.ts';
import type { SearchOptions } from './local.ts';
import { groupRisks, isAdditive, riskProgram } from './program.ts';
import type { GeneralModel, Program, ProgramOptions } from './program.ts';
import { rayFinder } from './rays.ts';
import { relax } from './relaxation.ts';
import { finishSampled } from './sampled.ts';
import { excessOf, runSqp } from './sqp.ts';
import type { Run } from './sqp.ts';
import { cornersAround, dipsAround } from './starts.ts';

export interface Optimal {
  status: 'optimal';
  x: Vector;
  global: boolean;
  /** No decision earns more. It is given where that is certified. */
  bound?: number;
  /** Of the profit, from sampling. */
  error: number;
  /** Set where the time limit ended the search. */
  stopped?: boolean;
}

export type Outcome =
  | Optimal
  | { status: 'unbounded'; ray: Vector }
  /** `x` comes nearest to meeting the constraints. `global` says that none meets them. */
  | { status: 'infeasible'; x: Vector; global: boolean; stopped?: boolean }
  /** X has no point. */
  | { status: 'empty' };

export interface Task extends Omit<ProgramOptions, 'sampleSize' | 'stream'> {
  solver: Solver;
  rough: boolean;
  /** Good decisions, of which the first is the best guess. A convex program needs only that one. */
  starts?: Vector[];
  /** Set where the answer is only a start for another search. */
  isDraft?: boolean;
}

export const SEARCH_SAMPLE_SIZE = { rough: 512, full: 1024 };
const TOLERANCE = { computed: 1e-13, screening: 1e-6, sampled: 1e-5 };
/** Where there are more corners than this, each gets two steps, and only this many go on. */
const MAX_CORNERS = { computed: 12, sampled: 4, rough: 1 };
/** A search that comes within this many units of a known optimum is taken to end there. */
const SAME_OPTIMUM = 0.01;
/** Up to this δ, one start is enough for a model in which no decision multiplies a factor. */
const MAX_CONVEX_RISK = 0.05;

/** Feasible runs by their profit, and then the others by how near they come. */
function ranked(program: Program, runs: Run[]): Run[] {
  const key = ({ x, readings }: Run): number =>
    holds(program, readings) ? -dot(program.profit, x) : excessOf(readings);
  return sort(runs, ({ readings }) => Number(!holds(program, readings)), key);
}

function runAt(program: Program, x: Vector): Run {
  const readings = program.near(x).read(x);
  return { x, readings, tangents: [], prices: readings.map(() => 0), progress: 0, escaped: false };
}

/** The best local optimum from the starts and from the corners around the best of those. */
function bestOfMany(model: GeneralModel, program: Program, task: Task, first: Run, options: SearchOptions): Run {
  const { starts = [], solver, rough } = task;
  const { units } = program.near(first.x);
  const runs = [first];
  const isKnown = (x: Vector): boolean =>
    runs.some((run) => largest(x.map((value, j) => Math.abs(value - run.x[j]) / units[j])) < SAME_OPTIMUM);
  const screening = { ...options, tolerance: Math.max(options.tolerance, TOLERANCE.screening), isDone: isKnown };
  const searchFrom = (start: Vector): void => {
    const run = localOptimum(program, start, screening);
    if (!isKnown(run.x) || !holds(program, first.readings)) runs.push(run);
  };
  starts.slice(1).forEach(searchFrom);

  const [leader] = ranked(program, runs);
  const canScan = model.m <= 2 && !program.sampled && holds(program, leader.readings);
  // A large δ, or a loss without a mean, makes regions too ragged to rely on the scan alone.
  const scanSuffices = canScan && model.delta <= MAX_CONVEX_RISK && hasMean(model.law);
  const corners = [
    ...(scanSuffices ? [] : cornersAround(model, program, solver, leader.x)),
    ...(canScan ? dipsAround(model, program, solver, task.groups, leader.x) : []),
  ];
  const allowed = MAX_CORNERS[rough ? 'rough' : program.sampled ? 'sampled' : 'computed'];
  const promise = (corner: Vector): number => {
    const { x, prices, readings } = runSqp(program, program.near(corner), corner, { ...screening, maxSteps: 2 });
    const loss = sum(readings.map(({ value }, k) => prices[k] * value));
    return largest(prices) > 0 || holds(program, readings) ? dot(program.profit, x) - loss : -Infinity;
  };
  const promises = new Map(corners.map((corner) => [corner, corners.length > allowed ? promise(corner) : 0]));
  sort(corners, (corner) => -(promises.get(corner) as number))
    .slice(0, allowed)
    .forEach(searchFrom);
  const [best] = ranked(program, runs);
  return best === first ? first : ranked(program, [first, localOptimum(program, best.x, options)])[0];
}

/** Whether the true risk of every group is within δ, which a risk measure of 0 to rounding does not ensure. */
const isSafe = (model: GeneralModel, groups: number[][], x: Vector): boolean =>
  groupRisks(model, groups, x).every((risk) => risk <= model.delta * (1 + 1e-8));

export function optimise(model: GeneralModel, task: Task): Outcome {
  const { profit } = model;
  const { solver, domain, rough, isDraft, starts = [] } = task;
  const relaxed = solver.solve(profit, domain);
  if (relaxed.status === 'infeasible') return { status: 'empty' };
  const options = { ...task, sampleSize: SEARCH_SAMPLE_SIZE[rough ? 'rough' : 'full'] };
  const program = riskProgram(model, options);
  const { convex, sampled } = program;

  let ray: Vector | undefined;
  const findRay = relaxed.status === 'unbounded' ? rayFinder(model, options, program, relaxed.ray) : undefined;
  const search: SearchOptions = {
    tolerance: sampled ? TOLERANCE.sampled : TOLERANCE.computed,
    onEscape: (from, to) => Boolean((ray ??= findRay?.(from, to))),
  };
  /** Whether x earns as much as X alone allows, so that nothing can be better. */
  const isUnbeatable = (x: Vector): boolean =>
    relaxed.status === 'optimal' &&
    dot(profit, relaxed.x) - dot(profit, x) <= 1e-12 * magnitude(entrywise(profit, relaxed.x));

  let run = localOptimum(program, starts[0] ?? relaxed.x, search);
  /** Searches again from the answer of the cutting planes, and gives their bound. */
  const reconsider = (): number => {
    const second = relax(program, solver, run.x, convex && !sampled ? 20 + 4 * model.m : 4);
    if (second.status === 'infeasible') return -Infinity;
    if (second.status === 'unbounded' && convex && !sampled) ray = second.ray;
    if (ray) return Infinity;
    const again = localOptimum(program, second.x, search);
    const asItIs = second.status !== 'undecided' ? [runAt(program, second.x)] : [];
    [run] = ranked(program, [run, again, ...asItIs]);
    return second.status === 'unbounded' ? Infinity : second.bound;
  };
  const isRefuted = !ray && !holds(program, run.readings) && reconsider() === -Infinity;
  // Where only right-hand sides are random and the risk is small, it is close to a sum of convex tails.
  const isNearlyConvex = isAdditive(model) && model.delta <= MAX_CONVEX_RISK;
  const isSettled =
    ray || convex || isDraft || (holds(program, run.readings) && (isNearlyConvex || isUnbeatable(run.x)));
  if (!isSettled) run = bestOfMany(model, program, task, run, search);
  if (ray) return { status: 'unbounded', ray };
  const infeasible = (): Outcome => ({ status: 'infeasible', x: run.x, global: convex && (isRefuted || !sampled) });

  if (sampled) {
    // A small sample may misjudge a problem that is only just feasible.
    if (excessOf(run.readings) > 0.1) return infeasible();
    const finished = isDraft ? { run, program, error: 0 } : finishSampled(model, options, program, run, rough);
    run = finished.run;
    if (!holds(program, run.readings)) return infeasible();
    // Where a row is riskless, rounding alone could make it fail for certain.
    const { read } = finished.program.near(run.x);
    const x = restored(finished.program, run.x, (point) => excessOf(read(point)) <= 0) ?? run.x;
    return { status: 'optimal', x, global: convex || isUnbeatable(x), error: finished.error };
  }

  if (!holds(program, run.readings)) return infeasible();
  let { x, bound } = { x: run.x, bound: isUnbeatable(run.x) ? dot(profit, run.x) : Infinity };
  if (convex && !isDraft && bound === Infinity) {
    ({ x, bound } = certify(program, solver, run));
    // The certificate's LP cannot see a decision that earns far less per unit than the others.
    const gains = entrywise(profit, program.near(run.x).units);
    const hasHiddenGain = gains.some((gain) => gain !== 0 && Math.abs(gain) < 1e-6 * magnitude(gains));
    if (hasHiddenGain || !(bound - dot(profit, x) <= 1e-7 * termSize(profit, x))) {
      const second = reconsider();
      if (ray) return { status: 'unbounded', ray };
      const last = certify(program, solver, run);
      if (dot(profit, last.x) > dot(profit, x)) x = last.x;
      bound = Math.max(Math.min(last.bound, second), dot(profit, x));
    }
  }
  const safe = restored(program, x, (point) => isSafe(model, task.groups, point));
  if (!safe) return { status: 'infeasible', x, global: false };
  const global = convex || bound < Infinity;
  return { status: 'optimal', x: safe, global, error: 0, ...(bound < Infinity && { bound }) };
}
