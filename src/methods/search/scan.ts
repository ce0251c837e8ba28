// Two decisions: scan the directions and climb every local maximum, since the set need not be convex.
import { corners } from '../../numerics/polygon.ts';
import { climbPeak } from '../../numerics/roots.ts';
import { ascending } from '../../numerics/statistics.ts';
import { largest, range, spaced } from '../../numerics/vectors.ts';
import type { Landing, Landscape } from './landscape.ts';

const CONVEX_SCAN = spaced(0, 1, 5);
/** A set with heavy tails can turn sharply right beside an axis. */
const FULL_SCAN = [...spaced(0, 1, 25), 0.002, 0.012, 0.988, 0.998];

/** The summits. `precision` is the relative gain in profit that is not worth another step. The cheaper `sketch` says where to look. */
export function scanDirections(landscape: Landscape, convex: boolean, precision: number, sketch: Landscape): Landing[] {
  const land = (share: number): Landing => landscape.land([1 - share, share]);
  const fenceCorners = corners(
    landscape.fence,
    landscape.fence.map(() => 1),
  ).filter(([a, b]) => a > 0 && b > 0);
  // Where a row of X has a negative coefficient, its own direction may be the only unbounded one.
  const fenceRays = landscape.fence.filter(([a, b]) => a * b < 0).map(([a, b]) => [Math.abs(b), Math.abs(a)]);
  const extra = [...fenceCorners, ...fenceRays].map(([a, b]) => b / (a + b));
  const shares = [...new Set(ascending([...(convex ? CONVEX_SCAN : FULL_SCAN), ...extra]))];
  const last = shares.length - 1;
  const around = (i: number): number[] => [Math.max(i - 1, 0), i, Math.min(i + 1, last)];
  const sketched = shares.map((share) => sketch.land([1 - share, share]).value);
  const scanned: Landing[] = [];
  const at = (i: number): Landing => (scanned[i] ??= land(shares[i]));
  const uphill = (i: number): number => {
    const higher = around(i).find((k) => at(k).value > at(i).value * (1 + 1e-13));
    return higher === undefined ? i : uphill(higher);
  };
  const promising = (i: number): boolean =>
    sketched[i] >= 0.7 * largest(sketched) && around(i).every((k) => sketched[k] <= sketched[i]);
  // An axis comes first, so that it wins a tie.
  const summits = new Set([0, last, ...range(last)].filter(promising).map(uphill));

  return [...summits].map((i): Landing => {
    const bracket = around(i).map((k) => ({ at: shares[k], value: at(k).value }));
    const flat = bracket.every(({ value }) => value >= at(i).value * (1 - 1e-12));
    const peak = flat ? bracket[1] : climbPeak((share) => land(share).value, bracket, precision);
    return peak.value > at(i).value * (1 + 1e-13) ? land(peak.at) : at(i);
  });
}
