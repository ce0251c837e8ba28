// Two decisions: scan the directions and climb every local maximum, since the set need not be convex.
import { corners } from '../../numerics/polygon.ts';
import { climbPeak } from '../../numerics/roots.ts';
import { ascending } from '../../numerics/statistics.ts';
import { spaced } from '../../numerics/vectors.ts';
import { bestOf } from './landscape.ts';
import type { Landing, Landscape } from './landscape.ts';

const CONVEX_SCAN = spaced(0, 1, 5);
/** A set with heavy tails can turn sharply right beside an axis. */
const FULL_SCAN = [...spaced(0, 1, 25), 0.002, 0.012, 0.988, 0.998];

/** `precision` is the relative gain in profit that is not worth another step. */
export function scanDirections(landscape: Landscape, convex: boolean, precision: number): Landing {
  const land = (share: number): Landing => landscape.land([1 - share, share]);
  const fenceCorners = corners(
    landscape.fence,
    landscape.fence.map(() => 1),
  ).filter(([a, b]) => a > 0 && b > 0);
  // Where a row of X has a negative coefficient, its own direction may be the only unbounded one.
  const fenceRays = landscape.fence.filter(([a, b]) => a * b < 0).map(([a, b]) => [Math.abs(b), Math.abs(a)]);
  const extra = [...fenceCorners, ...fenceRays].map(([a, b]) => b / (a + b));
  const shares = [...new Set(ascending([...(convex ? CONVEX_SCAN : FULL_SCAN), ...extra]))];
  const scanned = shares.map(land);
  const last = shares.length - 1;
  const top = bestOf([scanned[0], scanned[last], ...scanned]);
  if (top.value === Infinity) return top;

  const peaks = scanned.flatMap(({ value }, i) => {
    const [before, after] = [Math.max(i - 1, 0), Math.min(i + 1, last)];
    const [left, right] = [scanned[before].value, scanned[after].value];
    const flat = value - Math.min(left, right) < 1e-12 * value;
    if (value < left || value < right || flat || value < 0.7 * top.value) return [];
    const bracket = [before, i, after].map((k) => ({ at: shares[k], value: scanned[k].value }));
    return [climbPeak((share) => land(share).value, bracket, precision)];
  });
  const peak = bestOf([{ at: NaN, value: top.value }, ...peaks]);
  return Number.isNaN(peak.at) ? top : land(peak.at);
}
