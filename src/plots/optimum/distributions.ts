// Pictures of a sample's distribution. Samples come sorted.
import { bisectRight } from 'd3';
import type { Point } from '../../numerics/polygon.ts';
import { Z_95, ascending, quantile } from '../../numerics/statistics.ts';
import { clamp, range, spaced } from '../../numerics/vectors.ts';
import type { Vector } from '../../numerics/vectors.ts';
import type { Draw } from '../../jobs/replications.ts';
import { percent } from '../format.ts';
import type { Series } from '../marks/series.ts';
import { RISK_SLACK } from '../methods.ts';

const NONE: Draw[] = [];
const sortedOnce = new WeakMap<Draw[], Vector>();

/** Several views ask for the same 100,000 draws. */
export function sortedValues(draws = NONE): Vector {
  const sorted =
    sortedOnce.get(draws) ??
    ascending(draws.filter(({ status }) => status === 'optimal').map(({ rescaled }) => rescaled));
  sortedOnce.set(draws, sorted);
  return sorted;
}

export function histogram(name: string, sorted: Vector, [from, to]: Point): Series {
  // Freedman and Diaconis's width, in steps of two so that the bars hold still.
  const wanted = ((to - from) * Math.cbrt(sorted.length)) / (2 * (quantile(sorted, 0.75) - quantile(sorted, 0.25)));
  const bins = [24, 48, 96].find((count) => 1.4 * count > wanted) ?? 144;
  const width = (to - from) / bins;
  const below = spaced(from, to, bins + 1).map((edge) => bisectRight(sorted, edge));
  const points = range(bins).map((i): Point => [
    from + (i + 0.5) * width,
    (below[i + 1] - below[i]) / sorted.length / width,
  ]);
  return { name, kind: 'bars', ink: 'scenario', opacity: 0.45, width, points };
}

/** A Gaussian kernel estimate with Silverman's bandwidth, reflected at 0 for values that cannot be negative. */
function kernelEstimate(sorted: Vector, [from, to]: Point, reflected: boolean): Point[] {
  const bandwidth = 0.67 * (quantile(sorted, 0.75) - quantile(sorted, 0.25)) * sorted.length ** -0.2;
  const near = (at: number): number => {
    let total = 0;
    for (let i = bisectRight(sorted, at - 4 * bandwidth); sorted[i] < at + 4 * bandwidth; i++)
      total += Math.exp(-(((sorted[i] - at) / bandwidth) ** 2) / 2);
    return total;
  };
  // The points go where the sample is, which may be a small part of the axis.
  const ends = [sorted[0] - 4 * bandwidth, sorted[sorted.length - 1] + 4 * bandwidth].map((end) =>
    clamp(end, from, to),
  );
  return spaced(ends[0], ends[1], 90).map((at) => [
    at,
    (near(at) + (reflected ? near(-at) : 0)) / (sorted.length * bandwidth * Math.sqrt(2 * Math.PI)),
  ]);
}

const lastDensities = new WeakMap<Vector, { key: string; points: Point[] }>();

/** The Poisson limit's draws and axis hold still while δ moves, so each sample keeps its last estimate. */
export function density(sorted: Vector, domain: Point, reflected = true): Point[] {
  const key = String([domain, reflected]);
  const last = lastDensities.get(sorted);
  const points = last?.key === key ? last.points : kernelEstimate(sorted, domain, reflected);
  lastDensities.set(sorted, { key, points });
  return points;
}

const MAX_STEPS = 250;

/** Evenly spread ranks, so that a large sample draws as fast as a small one. */
export const someRanks = (count: number): number[] =>
  count <= MAX_STEPS ? range(count) : spaced(0, count - 1, MAX_STEPS).map(Math.round);

export function distributionFunction(sorted: Vector, [from, to]: Point): Point[] {
  let reached = 0;
  const steps = someRanks(sorted.length).flatMap((rank): Point[] => [
    [Math.max(from, sorted[rank]), reached],
    [Math.max(from, sorted[rank]), (reached = (rank + 1) / sorted.length)],
  ]);
  return sorted.length > 0 ? [[from, 0], ...steps, [Math.max(to, sorted[sorted.length - 1]), 1]] : [];
}

/** The 95 % half-width of a share (Agresti and Coull), which does not vanish at 0 and 1. */
export function shareMargin(hits: number, count: number): number {
  const share = (hits + 2) / (count + 4);
  return Z_95 * Math.sqrt((share * (1 - share)) / (count + 4));
}

/** The share of the measured draws whose true risk exceeds δ, with its 95 % error. `words` can spell out its signs. */
export function unsafeShare(draws: Draw[], delta: number, words = ['≤', '≥']): string | undefined {
  const risks = draws.flatMap(({ risk }) => risk ?? []);
  const count = risks.length;
  const hits = risks.filter((risk) => risk > delta * (1 + RISK_SLACK)).length;
  if (count < 10) return count > 0 ? `${hits} of ${count}` : undefined;
  const share = hits / count;
  const margin = shareMargin(hits, count);
  const decimals = count > 5000 ? 1 : 0;
  // Near 0 and 1 the interval is far from symmetric about the share, so its own end is given.
  const centre = (hits + 2) / (count + 4);
  if (share < margin) return `${words[0]} ${percent(centre + margin, 1)}`;
  if (share > 1 - margin) return `${words[1]} ${percent(centre - margin, 1)}`;
  return `${(100 * share).toFixed(decimals)} ± ${percent(margin, decimals)}`;
}
