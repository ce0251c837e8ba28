// The true risk of a given decision. A sampled law gets a fresh sample, which no search has seen.
import type { Loss } from '../laws/law.ts';
import type { Estimate } from '../numerics/quadrature.ts';
import type { Random } from '../numerics/random.ts';
import type { Vector } from '../numerics/vectors.ts';
import { rowsAt, streamFor } from './model.ts';
import type { Model } from './model.ts';
import { finiteOrNull } from './result.ts';
import type { ProbeReading } from './result.ts';

/** Small enough that 0.5 % is six standard errors. */
const WANTED_ERROR = 8e-4;
const FIRST_SIZE = 8192;
const ROUGH_SIZE = 2048;

/**
 * Builds something from a sample that is large enough for the wanted error, within memory. A trial sample
 * sets the size and is then dropped, so that a lucky small error cannot select the answer.
 */
export function withEnoughSamples<T>(
  model: Model,
  rough: boolean,
  build: (size: number, random: Random) => T,
  relativeErrorOf: (built: T) => number,
): T {
  const random = streamFor(model, 'report');
  if (rough) return build(ROUGH_SIZE, random);
  const needed = FIRST_SIZE * (relativeErrorOf(build(FIRST_SIZE, random.fork(0))) / WANTED_ERROR) ** 2;
  const most = Math.min(2 ** 17, 3e6 / Math.max(model.d, model.n));
  return build(Math.min(Math.max(needed || 0, 2 * FIRST_SIZE), most), random.fork(1));
}

export function violationOf(model: Model, x: Vector, size: number, random = streamFor(model, 'risk')): Estimate {
  const rows = rowsAt(model, x);
  return model.law
    .losses({ anchors: [rows], delta: model.delta, level: 1, size, random })(rows)
    .tail(1);
}

export const riskSampleSize = (rough: boolean): number => (rough ? ROUGH_SIZE : 2 * FIRST_SIZE);

export const relativeErrorOf = (measure: { value: number; error(): number }): number =>
  Math.abs(measure.error() / measure.value) || 0;

/** The losses of decisions near the anchors, for reporting. */
export function referee(model: Model, anchors: Vector[], rough: boolean): (x: Vector) => Loss {
  const { law, delta } = model;
  const build = (size: number, random: Random): ((x: Vector) => Loss) => {
    const lossOf = law.losses({ anchors: anchors.map((x) => rowsAt(model, x)), delta, size, random });
    return (x) => lossOf(rowsAt(model, x));
  };
  return withEnoughSamples(model, rough || !law.isSampled(model.d), build, (lossAt) =>
    relativeErrorOf(lossAt(anchors[0]).var(delta)),
  );
}

/** What quadrature and root finding can vouch for. */
export const NUMERICAL_ERROR = 1e-8;

export function readProbe(model: Model, x: Vector, rough = false): ProbeReading {
  const loss = referee(model, [x], rough)(x);
  const [quantile, mean] = [loss.var(model.delta), loss.cvar(model.delta)];
  const violation = violationOf(model, x, 4 * riskSampleSize(rough));
  return {
    violation: violation.value,
    violationError: violation.error,
    var: quantile.value,
    cvar: finiteOrNull(mean.value),
    relativeError: Math.min(1, Math.max(relativeErrorOf(quantile), relativeErrorOf(mean), NUMERICAL_ERROR)),
  };
}
