// The natural sizes of rows and decisions at one point. They change by a hundred orders of magnitude with δ and with
// the point, so the searches measure everything against them.
import { once } from '../../numerics/memo.ts';
import { axis, dot, largest, range, smallest, sum, times } from '../../numerics/vectors.ts';
import type { Vector } from '../../numerics/vectors.ts';
import { rowsAt, streamFor } from '../model.ts';
import type { Model } from '../model.ts';
import type { Polyhedron } from '../general-lp.ts';

interface Scales {
  /** For each row, the size of its terms in the tail. It is positive. */
  sizes: Vector;
  /** For each row, how far VaR rises as δ falls to δ/4. It is positive. */
  spreads: Vector;
  /** The change in each decision that moves some row, or some constraint function, by its size. */
  unitsGiven(readings: { slope: Vector; size: number }[]): Vector;
}

/** A scale needs one digit. */
const SAMPLE_SIZE = 256;
/** The spread of a nearly riskless row counts as this share of its size. */
const MIN_SPREAD = 1e-4;

/**
 * A row's size is at least this share of the terms that cancel in its offset. Otherwise their rounding could pass for a
 * broken constraint, and a nearly riskless row would make the units too small for any other row to show a slope.
 */
const MIN_SIZE = 1e-3;

const positive = (value: number): number => (value > 0 ? value : Infinity);

/** No unit exceeds the room that X leaves a decision, while the others move by their own units. */
function withinDomain({ lower, upper, rows }: Polyhedron, x: Vector, given: Vector): Vector {
  const units = [...given];
  const roomOf = (j: number, sign: number): number => {
    const rooms = rows.map(({ coefficients, limit, relation }) => {
      if (coefficients[j] === 0 || (relation !== '=' && sign * coefficients[j] < 0)) return Infinity;
      const others = coefficients.reduce((total, a, l) => total + (l === j || !a ? 0 : Math.abs(a) * units[l]), 0);
      return (Math.max(limit - dot(coefficients, x), 0) + others) / Math.abs(coefficients[j]);
    });
    return Math.min(sign > 0 ? upper[j] - x[j] : x[j] - lower[j], ...rooms);
  };
  for (let pass = 0; pass < 2; pass++)
    for (const j of range(x.length)) units[j] = Math.min(units[j], positive(Math.max(roomOf(j, 1), roomOf(j, -1))));
  return units;
}

/** A decision that nothing above measures takes its unit from the fixed rows and the profit, or else from its value. */
function completed({ rows }: Polyhedron, profit: Vector, x: Vector, units: Vector): Vector {
  const forms = [...rows, { coefficients: profit, limit: 0 }];
  return units.map((unit, j) => {
    if (unit < Infinity) return unit;
    const implied = forms.map(({ coefficients, limit }) => {
      const terms = coefficients.map((a, l) => Math.abs(a * (units[l] < Infinity ? units[l] : x[l])));
      return positive((sum(terms) + Math.abs(limit)) / Math.abs(coefficients[j]));
    });
    return smallest(implied) < Infinity ? smallest(implied) : Math.abs(x[j]) || 1;
  });
}

export function scalesOf(model: Model, domain: Polyhedron): (x: Vector) => Scales {
  const { law, delta, exposures, profit, n } = model;
  const measureRow = (row: Vector): { size: number; spread: number } => {
    const rows = [[...row.slice(0, n), 0]];
    const random = streamFor(model, 'search');
    const loss = law.losses({ anchors: [rows], delta, size: SAMPLE_SIZE, random, purpose: 'report', coarse: true })(
      rows,
    );
    const level = loss.var(delta).value;
    const spread = Math.max(loss.var(delta / 4).value - level, 0);
    return { size: Math.abs(level) + spread + Math.abs(row[n]), spread };
  };
  // A factor may be far larger as a loss than as a gain, so each sign has its own size.
  const factorSizes = range(n).map((l) => [1, -1].map((sign) => once(() => measureRow(times(axis(n + 1, l), sign)))));
  const reachOf = (exposure: Vector, sign: number, row: Vector): number => {
    const sizeOf = (l: number): number => factorSizes[l][(row[l] || sign * exposure[l]) > 0 ? 0 : 1]().size;
    return sum(exposure.map((a, l) => a && Math.abs(a) * (l === n ? 1 : sizeOf(l))));
  };

  return (x) => {
    const rows = rowsAt(model, x);
    const measured = rows.map(measureRow).map(({ size, spread }, i) => {
      const cancelled = sum(x.map((value, j) => Math.abs(value * exposures[i][j][n])));
      return { size: size && Math.max(size, MIN_SIZE * cancelled), spread };
    });
    const signs = x.map((value, j) => {
      if (value !== 0) return [Math.sign(value)];
      return [1, -1].filter((sign) => (sign > 0 ? domain.upper[j] > 0 : domain.lower[j] < 0));
    });
    const reaches = exposures.map((matrix, i) =>
      matrix.map((row, j) => largest([0, ...signs[j].map((sign) => reachOf(row, sign, rows[i]))])),
    );
    const byRows = x.map((_, j) => smallest(measured.map(({ size }, i) => positive(size / reaches[i][j]))));
    const finish = (units: Vector): Vector => completed(domain, profit, x, withinDomain(domain, x, units));
    const firstUnits = once(() => finish(byRows));
    const sizes = measured.map(({ size }, i) => size || dot(reaches[i], firstUnits()) || 1);
    return {
      sizes,
      spreads: measured.map(({ spread }, i) => Math.max(spread, MIN_SPREAD * sizes[i])),
      unitsGiven: (readings) =>
        finish(
          byRows.map((unit, j) => Math.min(unit, ...readings.map(({ slope, size }) => size / Math.abs(slope[j])))),
        ),
    };
  };
}
