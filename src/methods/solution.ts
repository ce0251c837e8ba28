import type { Loss } from '../laws/law.ts';
import { divided, dot } from '../numerics/vectors.ts';
import type { Vector } from '../numerics/vectors.ts';
import { fenceGauge } from './model.ts';
import type { Model } from './model.ts';
import { finiteOrNull, unboundedAlong } from './result.ts';
import type { Solution } from './result.ts';
import { NUMERICAL_ERROR, relativeErrorOf } from './risk.ts';

/** A wider certified gap is reported as a search that stopped short. */
const WIDEST_GAP = 2e-3;

export function withGap(solution: Solution, gap: number | undefined): Solution {
  if (gap === undefined || solution.value === null) return solution;
  if (gap <= WIDEST_GAP) return { ...solution, gap };
  const bounds = { lower: solution.value, upper: finiteOrNull(solution.value * (1 + gap)) };
  return {
    ...solution,
    status: 'stopped',
    message: 'The cutting planes ran out of rounds before they closed the gap.',
    bounds,
  };
}

/** Moves along a ray until the risk measure or X binds. `loss` is the loss at `direction`. */
export function solutionAlong(model: Model, direction: Vector, loss: Loss, measure: 'var' | 'cvar'): Solution {
  const reading = loss[measure](model.delta);
  let tightness = Math.max(reading.value, fenceGauge(model.fence, direction));
  if (!(tightness > 0)) return unboundedAlong(direction, 'a constraint');
  let violation = loss.tail(tightness);
  // Beside a near-atom the tail is so steep that the last digits of VaR decide feasibility.
  for (let step = 1e-12; violation.value > model.delta * (1 + 1e-7) && step < NUMERICAL_ERROR * 20; step *= 10) {
    violation = loss.tail((tightness *= 1 + step));
  }
  const x = divided(direction, tightness);
  const mayBind = reading.value + 4 * reading.error() >= tightness;
  return {
    status: 'optimal',
    x,
    value: dot(model.profit, x),
    violation: violation.value,
    violationError: violation.error,
    relativeError: Math.max(mayBind ? relativeErrorOf(reading) : 0, NUMERICAL_ERROR),
  };
}
