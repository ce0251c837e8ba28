// How far each decision's axis runs, in y = r_δ·x. The default comes from the limit set, so it holds still
// while δ or the profit moves, and changes by whole steps only where the exact region would be cut off or tiny.
import { isShape } from '../laws/capabilities.ts';
import { limitFamily, varFamily } from '../methods/gauges.ts';
import type { GaugeFamily } from '../methods/gauges.ts';
import { linearGauge, streamFor } from '../methods/model.ts';
import type { Model } from '../methods/model.ts';
import { gaugeAlongAxes } from '../methods/search/optimise.ts';
import { axis, filled, largest, range, spaced } from '../numerics/vectors.ts';
import type { Matrix, Vector } from '../numerics/vectors.ts';
import { cached } from './cache.ts';

/** The length of an axis, as a multiple of the region's reach along it. */
function headroomOf({ m, law }: Model): number {
  // A slice shows no optima of draws, and less than the whole region.
  if (m > 3) return 1.05;
  // Observed rows give one draw, and any other law a cloud of them.
  if (!law.limit) return law.observations ? 1.15 : 1.5;
  // Scenario optima settle on a limit shape, but stay scattered under a limit measure, and need more room there.
  return isShape(law.limit) ? 1.3 : 1.9;
}

/** A general model is drawn in its own units, and so is any other where r_δ is 0. */
export const drawingScale = (model: Model): number => (!model.general && model.law.scale(model.delta).value) || 1;

/**
 * r at the risk that a draw aims at, which is (r + 1)/k or, with extrapolation, δ. The page rescales the scenario
 * optimum by it, so that the optimum keeps its place on an axis while more scenarios are discarded.
 */
export function aimedScale({ law, delta, sampling }: Model, count: number): number {
  return law.scale(sampling.extrapolate ? delta : Math.min((sampling.discard + 1) / count, 0.5)).value || 1;
}

/** The Poisson limit is in units of r at 1/k. This factor carries its decisions to those of `aimedScale`. */
export const poissonFactor = ({ sampling }: Model, alpha: number): number => (sampling.discard + 1) ** (-1 / alpha);

/** How far a set reaches along each decision. */
function extents(model: Model, family: GaugeFamily, linearConstraints: Matrix): Vector {
  const random = streamFor(model, 'picture');
  const tightness = (gaugeValue: number, x: Vector): number => Math.max(gaugeValue, linearGauge(linearConstraints, x));
  const intercepts = gaugeAlongAxes(family, model.m, random).map(
    (gaugeValue, j) => 1 / tightness(gaugeValue, axis(model.m, j)),
  );
  if (model.m !== 2 || !intercepts.every(Number.isFinite)) return intercepts;
  // Factors that offset each other make the set bulge beyond its intercepts.
  const directions = spaced(0.2, 0.8, 3).map((s) => [(1 - s) * intercepts[0], s * intercepts[1]]);
  const gauge = family.near(directions, 512, random, { coarse: true });
  const sizes = directions.map((x) => tightness(gauge(x).value, x));
  return range(2).map((j) =>
    largest([intercepts[j], ...directions.map((x, i) => (sizes[i] > 0 ? x[j] / sizes[i] : 0))]),
  );
}

/** Extents that do not depend on δ: the limit set with headroom, widened for the exact region at δ = 0.1. */
function defaultExtents(model: Model): Vector {
  const { limit } = model.law;
  if (!limit) return filled(model.m, Infinity);
  return cached(model, ['default extents'], () => {
    const start = { ...model, delta: 0.1 };
    const atStart =
      model.m > 3 ? filled(model.m, 0) : extents(start, varFamily(start), []).map((x) => 1.1 * x * drawingScale(start));
    return extents(model, limitFamily(model, limit), []).map((y, j) =>
      Math.max(headroomOf(model) * y, Math.min(atStart[j], 2.2 * y)),
    );
  });
}

/** The least from·factor^k, for a whole k of either sign, that is at least `needed`. */
const stepUp = (from: number, factor: number, needed: number): number =>
  from * factor ** Math.ceil(Math.log(needed / from) / Math.log(factor));

export function axisExtentsOf(model: Model, scale = drawingScale(model)): Vector {
  const needed = extents(model, varFamily(model), model.linearConstraints).map((x) => x * scale);
  const axisExtents = defaultExtents(model).map((usual, j) => {
    if (needed[j] === Infinity) return usual;
    if (usual === Infinity) return headroomOf(model) * needed[j];
    if (1.03 * needed[j] > usual) return stepUp(usual, 1.5, 1.03 * needed[j]);
    return needed[j] < usual / 8 ? stepUp(usual, 4, 1.5 * needed[j]) : usual;
  });
  const fallback = largest([0, ...axisExtents.filter(Number.isFinite)]) || 1;
  return axisExtents.map((extent) => (Number.isFinite(extent) ? extent : fallback));
}
