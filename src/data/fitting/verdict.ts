// Which regime do the data support? A positive ξ does not settle it, because a Weibull tail of small shape
// gives one too. So the two laws compete on the same exceedances.
import { Z_95 } from '../../numerics/statistics.ts';
import { largest, spaced } from '../../numerics/vectors.ts';
import type { Vector } from '../../numerics/vectors.ts';
import { short } from '../losses.ts';
import { sumOver } from './likelihood.ts';
import type { ParetoFit } from './pareto.ts';

export interface Verdict {
  regime: 'heavy' | 'light' | 'unclear';
  reason: string;
  /** The fit to start from. In doubt it is the heavy one, which errs on the safe side. */
  suggested: 'heavy' | 'light';
}

/** Half the 95 % point of χ² with one degree of freedom. */
const DECISIVE = 1.92;
const SHAPES = spaced(Math.log(0.02), Math.log(20), 70).map(Math.exp);
/** A Weibull tail below this shape mimics a power law over any range that data reach. */
const MIMIC_SHAPE = 0.55;
/** Where ξ may well be 0, a power law with ξ below this is too steep to be told from a light tail. */
const MIMIC_XI = 0.25;

/** P(X > x | X > u) = exp(−λ(x^β − u^β)), at the best λ. */
function weibullLikelihood(above: Vector, threshold: number, shape: number): number {
  const [k, top] = [above.length, largest(above)];
  const spread = sumOver(above, (x) => (x / top) ** shape) - k * (threshold / top) ** shape;
  return k * (Math.log((k * shape) / spread / top) - 1) + (shape - 1) * sumOver(above, (x) => Math.log(x / top));
}

export function verdictOn(above: Vector, fit: ParetoFit): Verdict {
  const [low, high] = [-1, 1].map((side) => fit.xi + side * Z_95 * fit.xiError);
  const xi = `ξ lies between ${short(low, 2)} and ${short(high, 2)}`;
  const likelihoods = SHAPES.map((shape) => weibullLikelihood(above, fit.threshold, shape));
  const best = largest(likelihoods);
  const plausible = SHAPES.filter((_, i) => likelihoods[i] > Math.max(best, fit.logLikelihood) - DECISIVE);
  const light = (reason: string): Verdict => ({
    regime: 'light',
    suggested: 'light',
    reason: `The data support a light tail: ${reason}.`,
  });
  if (high < 0) return light(`${xi}, so it falls faster than an exponential one, and may be bounded`);
  if (low < 0 && high < MIMIC_XI)
    return light(`${xi}, which includes 0 and rules out any power law with α below ${short(1 / high, 2)}`);
  if (best > fit.logLikelihood + DECISIVE) return light('a Weibull tail fits clearly better than a power law');
  if (low > 0 && largest(plausible) < MIMIC_SHAPE) {
    const rival =
      plausible.length > 0
        ? `only a Weibull tail of shape ${short(largest(plausible), 1)} or less, which mimics one, fits as well`
        : 'no Weibull tail fits as well';
    return {
      regime: 'heavy',
      suggested: 'heavy',
      reason: `The data support a heavy tail: a power law with α from ${short(1 / high, 2)} to ${short(1 / low, 2)} fits, and ${rival}.`,
    };
  }
  const rival =
    plausible.length > 0
      ? `a Weibull tail of shape ${short(largest(plausible), 1)} fits about as well as a power law`
      : 'that allows both regimes';
  return {
    regime: 'unclear',
    suggested: fit.xi >= 0.02 ? 'heavy' : 'light',
    reason: `The data cannot tell light from heavy: ${xi}, and ${rival}.`,
  };
}
