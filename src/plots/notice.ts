// The one sentence that says what to notice. A claim about the limit is made only where the limit is bounded.
import { quantile } from '../numerics/statistics.ts';
import type { Vector } from '../numerics/vectors.ts';
import { brief, counted, finePercent, percent } from './format.ts';
import type { Scene } from './scene.ts';

const NEGLIGIBLE = 1e-5;

function aboutCvar({ snapshot: { alpha, solutions } }: Scene): string {
  const { exact, cvar, limit } = solutions;
  if (cvar.status === 'infinite')
    return `With α = ${brief(alpha ?? 1)} the losses have no mean, so CVaR is infinite, while the exact plan still earns ${brief(exact.value ?? NaN)}`;
  const loss = 1 - (cvar.value ?? NaN) / (exact.value ?? NaN);
  const now =
    loss < NEGLIGIBLE ? 'CVaR costs next to nothing here' : `CVaR gives up ${finePercent(loss)} of the profit`;
  if (!limit.y) return now;
  if (alpha) return `${now}; as δ shrinks, its loss tends to 1/α = ${finePercent(1 / alpha)}, not to 0`;
  return loss < NEGLIGIBLE ? now : `${now}, a share that tends to 0 as δ shrinks`;
}

function aboutLimit({ snapshot, setup }: Scene): string {
  const { violation, violationError = 0 } = snapshot.solutions.limit;
  const unsafe =
    snapshot.regime === 'light' && violation !== null && violation - 3 * violationError > 1.05 * setup.delta;
  return unsafe ? `; the LT limit’s plan runs ${brief(violation / setup.delta, 2)} times the allowed risk` : '';
}

function aboutDraws({ snapshot }: Scene, sorted: Vector): string {
  const spread = quantile(sorted, 0.9) / quantile(sorted, 0.1) - 1;
  if (spread < NEGLIGIBLE) return `Most of the ${counted(sorted.length, 'draw')} earn the same`;
  const now = `Among ${counted(sorted.length, 'draw')}, a lucky one (top tenth) earns ${spread < 0.1 ? finePercent(spread) : percent(spread)} more than an unlucky one (bottom tenth)`;
  if (!snapshot.solutions.limit.y) return now;
  return `${now}; ${snapshot.alpha ? 'no number of scenarios removes such a spread' : 'the spread vanishes as the number of scenarios grows'}`;
}

export function notice(scene: Scene, sortedDraws: Vector): string {
  const { exact } = scene.snapshot.solutions;
  if (!exact.x) return exact.message ?? '';
  const { large, shrink, cloud } = scene.view;
  const onDraws =
    large === 'optimum' ||
    (large === 'shrink' && shrink === 'path') ||
    (large === 'decisions' && cloud && !scene.view.show.includes('cvar'));
  return `${onDraws && sortedDraws.length >= 20 ? aboutDraws(scene, sortedDraws) : aboutCvar(scene) + aboutLimit(scene)}.`;
}
