// Every method's feasible set is {x : g(x) ≤ 1} for a gauge g with g(tx) = t·g(x).
import { isShape } from '../laws/capabilities.ts';
import type { LossRequest, HeavyLimit, LightLimit, LossModel, RiskMeasure } from '../laws/law.ts';
import type { Estimate } from '../numerics/quadrature.ts';
import { apply, argmax, dot, filled, plus } from '../numerics/vectors.ts';
import type { Vector } from '../numerics/vectors.ts';
import { withChordGuess } from './chord-guess.ts';
import { rowsAt } from './model.ts';
import type { Model } from './model.ts';
import { estimateOf } from './risk.ts';

export interface GaugeValue {
  /** Negative where gains outweigh losses. */
  value: number;
  error(): number;
  gradient(): Vector;
}

export type Gauge = (x: Vector) => GaugeValue;

/**
 * Builds a gauge on request. Where it is estimated by importance sampling, the sample is tuned to a few decisions,
 * the anchors, and the gauge is accurate only near them.
 */
export interface GaugeFamily {
  sampled: boolean;
  convex: boolean;
  /** Whether the gauge is convex and its gradient is as accurate as its value, so that a search may rest on it alone. */
  exactGradient?: boolean;
  /** Whether the gauge is known never to fall when a decision rises. */
  monotone: boolean;
  /** How many numbers are stored for each ray of a sample, which limits the size of a sample. */
  width: number;
  near(
    anchors: Vector[],
    size: number,
    random: LossRequest['random'],
    use?: Pick<LossRequest, 'coarse' | 'purpose'>,
  ): Gauge;
}

/** The gauge at one decision, from a sample of its own where it needs one. */
export const gaugeAt = (family: GaugeFamily, x: Vector, size: number, random: LossRequest['random']): Estimate =>
  estimateOf(family.near([x], size, random, { purpose: 'report' })(x));

/** By the chain rule through bᵢ = xᵀAᵢ, the gradient in x is Σᵢ Aᵢ·(the gradient in bᵢ). */
function gaugeValueOf({ exposures, m }: Model, measure: RiskMeasure): GaugeValue {
  const gradient = (): Vector =>
    measure.gradient().reduce((total, row, i) => plus(total, apply(exposures[i], row)), filled(m, 0));
  return { value: measure.value, error: measure.error, gradient };
}

function familyOf(
  model: Model,
  source: LossModel,
  measure: 'var' | 'cvar',
  delta: number,
  convex: boolean,
): GaugeFamily {
  return {
    sampled: source.isSampled(model.d),
    convex,
    exactGradient: measure === 'cvar',
    monotone: model.law.nonNegative ?? false,
    width: Math.max(model.d, model.n),
    near(anchors, size, random, use) {
      const lossOf = source.losses({ anchors: anchors.map((x) => rowsAt(model, x)), delta, size, random, ...use });
      const at = (x: Vector, guess?: number): GaugeValue =>
        gaugeValueOf(model, lossOf(rowsAt(model, x))[measure](delta, guess));
      return use?.coarse && model.m === 2 && measure === 'var' ? withChordGuess(at) : (x) => at(x);
    },
  };
}

export const varFamily = (model: Model): GaugeFamily =>
  familyOf(model, model.law, 'var', model.delta, model.m === 1 || model.law.isConvex(model.d));

export const cvarFamily = (model: Model): GaugeFamily => familyOf(model, model.law, 'cvar', model.delta, true);

/** maxᵢ I(bᵢ)^(−1/β) is the support function of the limit shape {λ ≤ 1}. */
function lightGauge(model: Model, limit: LightLimit): Gauge {
  return (y) => {
    const rows = rowsAt(model, y);
    const points = rows.map((row) => limit.support(row));
    const reaches = rows.map((row, i) => dot(row, points[i]));
    const i = argmax(reaches);
    return { value: reaches[i], error: () => 0, gradient: () => apply(model.exposures[i], points[i]) };
  };
}

/** The gauge of the limit set, in y. For a limit measure it is (E φ₊^α)^(1/α), which is convex for α ≥ 1. */
export function limitFamily(model: Model, limit: LightLimit | HeavyLimit): GaugeFamily {
  if (!isShape(limit)) return familyOf(model, limit, 'var', 1, limit.alpha >= 1 || model.m === 1);
  return {
    sampled: false,
    convex: true,
    monotone: model.law.nonNegative ?? false,
    width: 0,
    near: () => lightGauge(model, limit),
  };
}
