// Three or more decisions: quasi-Newton steps inside the recent tangents, which carry the search along
// the kinks where BFGS alone would stall.
import { solveQuadratic } from '../../numerics/quadratic.ts';
import { apply, axis, cholesky, dot, identity, largest, plus, range, sum, times } from '../../numerics/vectors.ts';
import type { Matrix, Vector } from '../../numerics/vectors.ts';
import type { Landing, Landscape } from './landscape.ts';

/** BFGS with Powell's damping, which keeps the matrix positive definite. */
function updateCurvature(curvature: Matrix, step: Vector, change: Vector): Matrix {
  const expected = apply(curvature, step);
  const [along, seen] = [dot(step, expected), dot(step, change)];
  if (!(along > 0)) return curvature;
  const trust = seen >= 0.2 * along ? 1 : (0.8 * along) / (along - seen);
  const damped = plus(times(change, trust), expected, 1 - trust);
  const size = dot(step, damped);
  return curvature.map((row, i) =>
    row.map((entry, j) => entry - (expected[i] * expected[j]) / along + (damped[i] * damped[j]) / size),
  );
}

export function climb(landscape: Landscape, start: Landing, precision: number, mostSteps: number): Landing {
  const { profit, fence } = landscape;
  const m = profit.length;
  const walls = range(m).map((j) => times(axis(m, j), -1));
  const freshCurvature = (): Matrix => identity(m).map((row) => times(row, start.value / dot(start.z, start.z)));
  let best = start;
  if (!(best.value > 0 && best.value < Infinity)) return best;
  let tangent = best.cut();
  let cuts: Matrix = [];
  let curvature = freshCurvature();
  for (let round = 0, failures = 0; round < mostSteps && failures < 8 + m; round++) {
    const { z } = best;
    let lower = cholesky(curvature);
    if (!lower) lower = cholesky((curvature = freshCurvature())) as Matrix;
    // A tangent that cuts off the current point comes from a dent in the set, and says nothing here.
    cuts = cuts.filter((cut) => dot(cut, z) <= 1 + 1e-9).slice(-2 * m - 4);
    const limits = [tangent, ...cuts, ...fence];
    const room = [...limits.map((row) => Math.max(0, 1 - dot(row, z))), ...z];
    const { step, multipliers } = solveQuadratic(profit, lower, [...limits, ...walls], room);
    if (!(dot(profit, step) > precision * best.value)) break;

    const target = plus(z, step).map((entry) => (entry > 1e-12 * largest(z) ? entry : 0));
    const trial = landscape.land(target);
    if (trial.value === Infinity) return trial;
    const cut = trial.cut();
    const pressure = sum(multipliers.slice(0, cuts.length + 1));
    curvature = updateCurvature(curvature, step, times(plus(cut, tangent, -1), pressure));
    if (trial.value > best.value) {
      cuts.push(tangent);
      [best, tangent, failures] = [trial, cut, 0];
    } else {
      cuts.push(cut);
      failures++;
      if (dot(cut, z) > 1 + 1e-9 || failures > 2) curvature = curvature.map((row) => times(row, 3));
    }
  }
  return best;
}
