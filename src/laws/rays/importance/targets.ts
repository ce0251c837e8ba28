// Turns a `LossRequest` into what an importance sample needs: the losses for which it is tuned, the sizes of its pilots
// and blocks, and how much each ray of a pilot matters to those losses.
import { clamp, filled, sum } from '../../../numerics/vectors.ts';
import type { Matrix, Vector } from '../../../numerics/vectors.ts';
import type { LossRequest } from '../../law.ts';
import { sumOverRays } from '../integration/ray-bundle.ts';
import type { RayBundle, WeightedRays } from '../integration/ray-bundle.ts';
import type { AffineMap, Lines } from '../coordinates/affine-map.ts';
import { localTailIndex } from '../radii/radius.ts';
import type { Radius } from '../radii/radius.ts';
import { quantileAlong } from '../quantile.ts';
import { unitLines } from '../ray-loss.ts';

/** A loss of unit size, whose tail matters at this level or else at its VaR. */
export interface Target {
  lines: Lines;
  level?: number;
}

/** One target per anchor. */
export function targetsOf(affineFor: (rows: Matrix) => AffineMap, { anchors, level }: LossRequest): Target[] {
  return anchors.map((rows) => {
    const { lines, size, shift } = unitLines(affineFor(rows), rows);
    return { lines, level: level === undefined ? undefined : (level - shift) / size };
  });
}

/** Whether the sample will be evaluated at the anchors alone, and so need not cover decisions near them. */
export const readsAnchorsOnly = ({ purpose }: LossRequest): boolean => purpose === 'report' || purpose === 'gradient';

/**
 * The sizes of the pilot samples that tune a proposal: one or two, each a quarter of the sample within fixed limits.
 */
export const pilotSizes = ({ size }: LossRequest): number[] =>
  filled(size > 1024 ? 2 : 1, clamp(size / 4, Math.min(size, 512), 4096));

/**
 * The number of independently scrambled Sobol sequences, whose spread gives the standard error. Fewer and longer ones
 * are more accurate, so a gradient, which needs no error, has 1, a search 4, and anything else 32. None is shorter than
 * 32 points if the size allows.
 */
export const blocksOf = ({ purpose, size }: LossRequest): number =>
  clamp(Math.floor(size / 32), 1, purpose === 'search' ? 4 : purpose === 'gradient' ? 1 : 32);

/**
 * Whether CVaR needs other rays than VaR does. Where a ray's tail goes like (row·W)^s, its excess goes like
 * (row·W)^(s+1) or so, which is a different law if s is small or the radius has a kink.
 */
export const excessDiffers = (radius: Radius, delta: number): boolean =>
  (localTailIndex(radius, delta) < 4 || Boolean(radius.kink)) && radius.partialMean(1) < Infinity;

export interface Relevance {
  /** Each ray's share in the tail and, where that differs, in the excess. Empty if no ray reaches the level. */
  byRay: Vector[];
  /** Each constraint's share in the tail. */
  byLine: Vector;
}

/** How a pilot sample's estimate of a target's tail divides among its rays and among the constraints. */
export function relevance(rays: WeightedRays, target: Target, radius: Radius, delta: number): Relevance {
  const integrator = { ...sumOverRays(rays, target.lines, radius), coarse: true };
  const level = target.level ?? quantileAlong(integrator, target.lines, radius, delta);
  const termsOf = (f: (bundle: RayBundle, ray: number) => number): Vector => {
    const terms: Vector = [];
    integrator.visit(level, (bundle, ray, weight) => terms.push(weight * f(bundle, ray)));
    return terms;
  };
  const byLine = target.lines.rows.map(() => 0);
  const tails = termsOf((bundle, ray) => {
    const tail = bundle.tail(ray, level);
    byLine[bundle.high < Infinity ? bundle.highLine : bundle.lowLine] += rays.weights[ray] * tail;
    return tail;
  });
  const withExcess = target.level === undefined && excessDiffers(radius, delta);
  const byRay = [tails, ...(withExcess ? [termsOf((bundle, ray) => bundle.excess(ray, level))] : [])].flatMap(
    (terms) => {
      const total = sum(terms);
      return total > 0 && total < Infinity ? [terms.map((term) => term / total)] : [];
    },
  );
  const tail = sum(tails);
  return { byRay, byLine: byLine.map((part) => part / tail || 0) };
}
