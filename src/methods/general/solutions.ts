// Words the outcome of a search as a solution, in the model's own names and in terms of cost or profit.
import { dot, entrywise, magnitude, rounded } from '../../numerics/vectors.ts';
import type { Vector } from '../../numerics/vectors.ts';
import { quoted } from '../../setup/language/tokens.ts';
import { MAX_GAP } from '../accuracy.ts';
import { objectiveAt } from '../model.ts';
import { finiteOrNull, withoutSolution } from '../result.ts';
import type { ExactSolution, Solution } from '../result.ts';
import { NUMERICAL_ERROR, riskSampleSize, violationOf } from '../risk.ts';
import type { Optimal } from './optimise.ts';
import type { GeneralModel } from './program.ts';
import type { GeneralSearches } from './searches.ts';

export const EMPTY = 'No decision is feasible: the bounds and the constraints without a factor contradict each other.';
const INFINITE = 'CVaR is infinite for every decision: with α ≤ 1 the losses have no mean, and none avoids them.';
const MAX_NAMED = 4;

export const isCost = ({ general }: GeneralModel): boolean => general.source.objective.sense === 'minimize';

export function unbounded(model: GeneralModel, ray: Vector, limiter: string): Solution {
  const moves = model.general.source.decisions.flatMap(({ name }, j) =>
    ray[j] === 0 ? [] : [`${quoted(name)} ${ray[j] > 0 ? 'rises' : 'falls'}`],
  );
  const named = moves.length > MAX_NAMED ? [...moves.slice(0, MAX_NAMED - 1), 'others move with them'] : moves;
  const how = new Intl.ListFormat('en-GB').format(named);
  const what = isCost(model) ? 'Cost is unbounded: it falls' : 'Profit is unbounded: it grows';
  return withoutSolution('unbounded', `${what} for ever as ${how}, without breaking ${limiter}.`);
}

/** A search that is not convex may end this far short of a kink, and no certificate shows it. */
const UNCERTIFIED_ERROR = 1e-6;

function optimal({ model, rough }: GeneralSearches, { x, bound, error, stopped }: Optimal): Solution {
  const value = objectiveAt(model, x) + 0;
  const violation = violationOf(model, x, (rough ? 1 : 4) * riskSampleSize(rough));
  const shortfall = bound === undefined ? 0 : Math.max(0, bound - dot(model.profit, x));
  const relative = (amount: number): number => Math.min(1, amount / Math.abs(value) || 0);
  // Where the terms of the objective cancel, their own errors are a larger share of what is left.
  const terms = magnitude(entrywise(model.profit, x));
  const solution: Solution = {
    status: 'optimal',
    x: x.map((entry) => entry + 0),
    value,
    violation: violation.value,
    violationError: violation.error,
    relativeError: Math.max(
      relative(error + shortfall + (NUMERICAL_ERROR / 100) * terms),
      bound === undefined ? UNCERTIFIED_ERROR : NUMERICAL_ERROR,
    ),
  };
  const gap = bound !== undefined && Number.isFinite(shortfall / value) ? { gap: shortfall / Math.abs(value) } : {};
  if (!stopped && shortfall <= MAX_GAP * (Math.max(Math.abs(value), terms) || Infinity)) return { ...solution, ...gap };
  const cause = stopped
    ? `The MILP could not finish within its time limit of ${model.timeLimit} s.`
    : 'The cutting planes ran out of rounds before they closed the gap.';
  const bounds = isCost(model)
    ? { lower: finiteOrNull(value - shortfall), upper: value }
    : { lower: value, upper: finiteOrNull(value + shortfall) };
  return { ...solution, ...gap, status: 'stopped', message: `${cause} The optimum lies within the bounds.`, bounds };
}

export function generalCvar(searches: GeneralSearches): Solution {
  const outcome = searches.cvar();
  if (outcome.status === 'optimal') return optimal(searches, outcome);
  if (outcome.status === 'infinite') return withoutSolution('infinite', INFINITE);
  if (outcome.status === 'unbounded') return unbounded(searches.model, outcome.ray, 'the CVaR constraint');
  const tooStrict = 'No decision meets the CVaR constraint at this δ. It is stricter than the chance constraint.';
  return withoutSolution('infeasible', outcome.status === 'empty' ? EMPTY : tooStrict);
}

/** Three digits, in the notation that a person types. */
const riskText = (risk: number): string => (risk < 1e-3 ? rounded(risk, 3).toExponential() : String(rounded(risk, 3)));

export function generalExact(searches: GeneralSearches): ExactSolution {
  const { model } = searches;
  const { outcome, least } = searches.exact();
  if (outcome.status === 'empty') return { ...withoutSolution('infeasible', EMPTY), optimality: 'global' };
  if (outcome.status === 'unbounded')
    return { ...unbounded(model, outcome.ray, 'the chance constraint'), optimality: 'global' };
  const optimality = outcome.global ? 'global' : 'local';
  if (outcome.status === 'optimal') return { ...optimal(searches, outcome), optimality };

  const risk = least?.risk ?? 1;
  if (outcome.stopped) {
    const message = `The MILP found no decision that is safe enough within its time limit of ${model.timeLimit} s. The least risk found is ${riskText(risk)}.`;
    return { ...withoutSolution('stopped', message), optimality };
  }
  const verdict = outcome.global ? 'No decision is safe enough' : 'No decision was found that is safe enough';
  const reach = least?.global ? 'The smallest δ that can be reached' : 'The smallest δ that was found';
  // Rounding must not name as reachable the very δ that has failed.
  const smallest = rounded(risk, 3) > model.delta ? riskText(risk) : 'only just above it';
  const message = `${verdict} at this δ. ${reach} is ${smallest}.`;
  return { ...withoutSolution('infeasible', message), optimality, smallestDelta: risk };
}
