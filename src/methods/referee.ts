// Turns the directions that searches found into solutions: each moves along its ray until its risk or X binds.
import type { Loss } from '../laws/law.ts';
import { relativeError } from '../numerics/pool.ts';
import type { Estimate } from '../numerics/quadrature.ts';
import { divided, dot, largest, magnitude, plus, range } from '../numerics/vectors.ts';
import type { Vector } from '../numerics/vectors.ts';
import { fenceGauge, rowsAt, streamFor } from './model.ts';
import type { Model } from './model.ts';
import { unboundedAlong } from './result.ts';
import type { Solution } from './result.ts';
import { NUMERICAL_ERROR, estimateOf, lossesAt, reported } from './risk.ts';

export interface Claim {
  direction: Vector;
  measure: 'var' | 'cvar';
  /** Set where the solution is of use only if it earns more than the claims before it. */
  contender?: boolean;
}

/** The risk measure at the claim's direction, and the violation at the end of its ray. */
function assess(model: Model, { direction, measure }: Claim, loss: Loss): Estimate[] {
  const risk = estimateOf(loss[measure](model.delta));
  let tightness = Math.max(risk.value, fenceGauge(model.fence, direction));
  if (!(tightness > 0)) return [risk, { value: 0, error: 0 }];
  let violation = loss.tail(tightness);
  // Beside a near-atom the tail is so steep that the last digits of VaR decide feasibility.
  for (let step = 1e-12; violation.value > model.delta * (1 + 1e-7) && step < NUMERICAL_ERROR * 20; step *= 10) {
    violation = loss.tail((risk.value = tightness *= 1 + step));
  }
  return [risk, violation];
}

function solutionOf(model: Model, { direction }: Claim, risk: Estimate, violation: Estimate): Solution {
  const tightness = Math.max(risk.value, fenceGauge(model.fence, direction));
  if (!(tightness > 0)) return unboundedAlong(direction, 'a constraint');
  const x = divided(direction, tightness);
  const mayBind = risk.value + 4 * risk.error >= tightness;
  return {
    status: 'optimal',
    x,
    value: dot(model.profit, x),
    violation: violation.value,
    violationError: violation.error,
    relativeError: Math.max(mayBind ? relativeError({ value: tightness, error: risk.error }) : 0, NUMERICAL_ERROR),
  };
}

/** Exposures that differ by less than this share of the largest are served well by one sample. */
const ALIKE = 0.1;

/** Claims with like exposures share a sample, so that noise cannot upset their order. */
function groupsOf(model: Model, claims: Claim[]): number[][] {
  const shapes = claims
    .map(({ direction }) => rowsAt(model, direction).flat())
    .map((b) => divided(b, magnitude(b) || 1));
  const groups: number[][] = [];
  shapes.forEach((shape, i) => {
    const group = groups.find(([first]) => magnitude(plus(shape, shapes[first], -1)) < ALIKE);
    if (group) group.push(i);
    else groups.push([i]);
  });
  return groups;
}

export function judge(model: Model, claims: Claim[], rough: boolean): Solution[] {
  const single = rough || !model.law.isSampled(model.d);
  const solutions: Solution[] = [];
  let best = 0;
  (single ? [range(claims.length)] : groupsOf(model, claims)).forEach((group, stream) => {
    const own = group.map((i) => claims[i]);
    const directions = [...new Set(own.map(({ direction }) => direction))];
    const solve = (estimates: Estimate[]): Solution[] =>
      own.map((claim, k) => solutionOf(model, claim, estimates[2 * k], estimates[2 * k + 1]));
    const errorThatCounts = ({ value, relativeError: error }: Solution, k: number): number =>
      value === null || (own[k].contender && value * (1 + 4 * (error ?? 0)) < best) ? 0 : (error ?? 0);
    const estimates = reported(
      model,
      single,
      (size, random) => {
        const losses = lossesAt(model, directions, size, random);
        return own.flatMap((claim) => assess(model, claim, losses[directions.indexOf(claim.direction)]));
      },
      (pool) => largest(solve(pool).map(errorThatCounts)),
      streamFor(model, 'report').fork(stream),
    );
    solve(estimates).forEach((solution, k) => {
      solutions[group[k]] = solution;
      best = Math.max(best, solution.value ?? 0);
    });
  });
  return solutions;
}
