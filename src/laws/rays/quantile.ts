// VaR of a loss of unit size: the level at which its tail, a mean over rays, falls to δ.
import { descendToZero, zeroNearby } from '../../numerics/roots.ts';
import { largest, magnitude } from '../../numerics/vectors.ts';
import type { Lines } from './coordinates/affine-map.ts';
import { LOG_LEVEL_RANGE, refineOnPlateau } from './integration/plateau.ts';
import type { RayIntegrator } from './integration/ray-bundle.ts';
import { localTailIndex } from './radii/radius.ts';
import type { Radius } from './radii/radius.ts';

/** The largest offset of a row that ignores the factors. φ is never below it, and may have an atom there. */
export const constantPart = ({ rows, offsets }: Lines): number =>
  largest(offsets.filter((_, i) => magnitude(rows[i]) === 0));

/** The logarithm of a distance near the smallest double. */
const LOG_TINY = -690;

/**
 * A quantile at or below the largest offset, which is 0. It is sought in s = −log(−level), against which the log of a
 * lower tail is nearly straight.
 */
function quantileBelow(tailAt: (level: number) => number, radius: Radius, delta: number, precision: Precision): number {
  const gap = (s: number): number => {
    const found = s > -LOG_TINY ? -Infinity : Math.log(tailAt(-Math.exp(-s)) / delta);
    // Below a threshold the tail may lie flat at the height δ, and VaR is the lower end of that stretch.
    return radius.kink && Math.abs(found) < 1e-13 ? -Infinity : found;
  };
  const start = -Math.log(radius.atHazard(-Math.log1p(-delta)) || 1);
  const root = descendToZero(gap, Math.min(start, -LOG_TINY - 1), { ...precision, lowest: LOG_TINY });
  return root > -LOG_TINY - 1 ? 0 : -Math.exp(-root) * (1 - 1e-13);
}

const tailOf =
  (integrator: RayIntegrator) =>
  (level: number): number =>
    integrator.quickTail?.(level) ?? integrator.mean(level, (bundle, ray) => bundle.tail(ray, level)).value;

const toleranceOf = ({ coarse }: RayIntegrator): number => (coarse ? 3e-4 : 1e-8);

interface Precision {
  tolerance: number;
  bracket?: number;
}

/**
 * The 1 − δ quantile of a loss of unit size. In the paper's form it is at least the largest offset, `centre`, because
 * δ ≤ ½ and each row·Z is non-negative at least half of the time. So the root is sought in s = log(level − centre). For
 * general rows, the tail at the centre tells on which side to seek.
 */
export function quantileAlong(integrator: RayIntegrator, lines: Lines, radius: Radius, delta: number): number {
  const centre = largest(lines.offsets);
  const tailAt = tailOf(integrator);
  const tolerance = toleranceOf(integrator);
  // A sampled tail may be a step function, and its steps are noise that is not worth locating to the last digit.
  const bracket = integrator.sampled ? tolerance : undefined;
  if (lines.general) {
    const least = constantPart(lines);
    if (least > -Infinity && tailAt(least) <= delta) return least;
    if (tailAt(centre) <= delta) {
      if (!radius.kink && tailAt(-Math.exp(LOG_TINY)) >= delta) return centre;
      return Math.max(least, quantileBelow(tailAt, radius, delta, { tolerance, bracket }));
    }
  }
  // With P(ρ > 0) ≤ δ the quantile is the centre. At equality a root search would stop short of it.
  if (radius.tail(0) <= delta) return centre;
  // The median of a symmetric law is its centre, where rounding would hide the root.
  if (delta === 0.5 && tailAt(centre) < 0.5 + 1e-9) return centre;
  // Secant steps are fastest on a straight line. Against s, log p is nearly straight for a power tail, and log(−log p)
  // for a tail like exp(−r^β). The radius's own quantile and tail index give the first point and slope.
  const straighten = radius.light ? (p: number): number => -Math.log(Math.max(-Math.log(p), 0)) : Math.log;
  const gap = (s: number): number => straighten(tailAt(centre + Math.exp(s))) - straighten(delta);
  const start = Math.log(radius.atHazard(-Math.log(delta)) || 1);
  const slope = -localTailIndex(radius, delta) / (radius.light ? -Math.log(delta) : 1);
  // A general row may be far smaller than the largest one and still carry all the risk.
  const lowest = (lines.general ? Math.min(start, 0) : start) - LOG_LEVEL_RANGE;
  const found = descendToZero(gap, start, { slope, lowest, tolerance, bracket });
  const root = refineOnPlateau(integrator, radius, delta, found);
  // The last factor keeps rounding from putting an atom of the loss on the wrong side of its VaR.
  return centre + Math.exp(root) * (1 + 1e-13);
}

/** Up to this δ the radius's tail index is a fair guide to the slope of a loss's tail in the paper's form. */
const FAR_IN_TAIL = 0.1;
/** A coarse search takes a first step this short unchecked, since a slope that is off by half leaves five digits. */
const SHORT_STEP = 5e-5;

/**
 * The quantile from a guess, in one to four integrals. It is sought in the logarithm of the level's distance from the
 * largest offset. It gives nothing where the guess is poor, or where the tail may have steps or plateaus.
 */
export function quantileNear(
  guess: number,
  integrator: RayIntegrator,
  lines: Lines,
  radius: Radius,
  delta: number,
): number | undefined {
  const centre = largest(lines.offsets);
  const distance = guess - centre;
  const usable = lines.general ? distance !== 0 && guess > constantPart(lines) : distance > 0 && !radius.kink;
  if (!usable || integrator.sampled || integrator.atomic) return undefined;
  const tailAt = tailOf(integrator);
  const gap = (s: number): number => Math.log(tailAt(centre + distance * Math.exp(s)) / delta);
  const slope = distance > 0 ? -localTailIndex(radius, delta) : 1;
  const trusted = integrator.coarse && !lines.general && delta <= FAR_IN_TAIL ? SHORT_STEP : 0;
  const root = zeroNearby(gap, slope, toleranceOf(integrator), trusted);
  return root === undefined ? undefined : centre + distance * Math.exp(root);
}
