// What the searches see of a general model: maximise profit·x over a polyhedron, subject to fₖ(x) ≤ 0. Each fₖ is VaR or
// CVaR of one group of rows that share a δ.
import type { LossOf, RiskMeasure } from '../../laws/law.ts';
import { apply, divided, dot, filled, plus, range } from '../../numerics/vectors.ts';
import type { Matrix, Vector } from '../../numerics/vectors.ts';
import type { Polyhedron } from '../general-lp.ts';
import { rowsAt, streamFor } from '../model.ts';
import type { GeneralForm, Model } from '../model.ts';
import { scalesOf } from './scales.ts';

export type GeneralModel = Model & { general: GeneralForm };
export type Measure = 'var' | 'cvar';

/** One constraint function at one decision. Its tangent is slope·x + constant. */
export interface Reading {
  value: number;
  slope: Vector;
  constant: number;
  /** The size of the terms that make up the value, against which it counts as large or small. */
  size: number;
}

/** The program as seen from one decision. A sampled loss is accurate only near it. */
export interface Neighbourhood {
  /** For each decision, a change that matters about as much as that of any other. */
  units: Vector;
  /** The units that the rows alone give. A steep slope shrinks a unit but not these, so they reach other corners. */
  spans(): Vector;
  /** Each row is divided by its weight. */
  weights: Vector;
  read(x: Vector): Reading[];
}

export interface Program {
  profit: Vector;
  domain: Polyhedron;
  /** Whether every fₖ is known to be convex. */
  convex: boolean;
  sampled: boolean;
  near(x: Vector): Neighbourhood;
}

export interface ProgramOptions {
  domain: Polyhedron;
  measure: Measure;
  /** The indices of the rows that share each δ. */
  groups: number[][];
  /** Where losses are sampled: the size of the sample, and which of the search's streams draws it. */
  sampleSize: number;
  stream?: number;
}

export const singleRows = ({ d }: Model): number[][] => range(d).map((i) => [i]);
export const groupsOf = (model: GeneralModel): number[][] =>
  model.general.separate ? singleRows(model) : [range(model.d)];

/** The rows of one group, each divided by its weight. */
export const weighted = (rows: Matrix, group: number[], weights: Vector): Matrix =>
  group.map((i) => divided(rows[i], weights[i]));

/** Each group's chance of failing at x, for losses that are not sampled. */
export function groupRisks(model: GeneralModel, groups: number[][], x: Vector, coarse = false): Vector {
  const all = rowsAt(model, x);
  const request = { delta: model.delta, level: 0, size: 1, random: streamFor(model, 'risk'), coarse };
  return groups.map((group) => {
    const rows = group.map((i) => all[i]);
    const lossOf = model.law.losses({ ...request, anchors: [rows] });
    return lossOf(rows).tail(0).value;
  });
}

/** Whether no decision multiplies a factor, so that only the right-hand sides are random. */
export const isAdditive = ({ exposures, n }: Model): boolean =>
  exposures.flat().every((row) => row.every((entry, l) => l === n || entry === 0));

/** Whether the factors enter a row only through one fixed combination of them, whatever the decision. */
function hasOneFactor({ exposures, general, n }: GeneralModel, i: number): boolean {
  const parts = [general.baseRows[i], ...exposures[i]].map((row) => row.slice(0, n));
  const first = parts.find((part) => part.some((entry) => entry !== 0)) ?? [];
  const pivot = first.findIndex((entry) => entry !== 0);
  const inLine = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-14 * Math.abs(a);
  return parts.every((part) => first.every((entry, l) => inLine(part[l] * first[pivot], part[pivot] * entry)));
}

/**
 * VaR of a row with one factor is the larger of two linear functions, since δ ≤ ½. VaR of several rows is convex if no
 * decision multiplies a factor and the law's density is log-concave (Prékopa 1971).
 */
export function hasConvexVar(model: GeneralModel, group: number[]): boolean {
  const { law } = model;
  if (law.observations) return false;
  if (group.length === 1) return law.isConvex(1) || hasOneFactor(model, group[0]);
  return Boolean(law.logConcave) && isAdditive(model);
}

export function riskProgram(model: GeneralModel, options: ProgramOptions): Program {
  const { law, delta, exposures, general, m, n } = model;
  const { domain, measure, groups, sampleSize: size, stream = 0 } = options;
  const sampled = law.isSampled(groups[0].length);
  const scalesAt = scalesOf(model, domain);
  const lossesNear = (rows: Matrix): LossOf =>
    law.losses({ anchors: [rows], delta, size, random: streamFor(model, 'search').fork(stream), purpose: 'search' });

  /** A risk measure is positively homogeneous in the rows, so by Euler's theorem its gradient gives the constant too. */
  function readingOf(risk: RiskMeasure, group: number[], weights: Vector, sizes: Vector): Reading {
    const reading = { value: risk.value, slope: filled(m, 0), constant: 0, size: 0 };
    if (!Number.isFinite(risk.value)) return { ...reading, size: 1 };
    risk.gradient().forEach((entries, k) => {
      const i = group[k];
      const gradient = divided(entries, weights[i]);
      reading.slope = plus(reading.slope, apply(exposures[i], gradient));
      reading.constant += dot(general.baseRows[i], gradient);
      reading.size += gradient[n] * sizes[i];
    });
    return reading.size > 0 ? reading : { ...reading, size: 1 };
  }

  /** For each group, the last reading's tangent, moved down to VaR. It predicts the next VaR. */
  const predictors: Pick<Reading, 'slope' | 'constant'>[] = [];

  function near(centre: Vector): Neighbourhood {
    const { sizes, spreads, unitsGiven } = scalesAt(centre);
    // Whether VaR is at most 0 does not depend on the weights, and it is smoothest when the rows are equally spread.
    // CVaR does depend on them, and keeps those of its definition.
    const weights = measure === 'var' && groups[0].length > 1 ? spreads : spreads.map(() => 1);
    const anchor = rowsAt(model, centre);
    const samples = groups.map((group) => sampled && lossesNear(weighted(anchor, group, weights)));
    const compute = (x: Vector): Reading[] => {
      const all = rowsAt(model, x);
      return groups.map((group, k) => {
        const rows = weighted(all, group, weights);
        const loss = (samples[k] || lossesNear(rows))(rows);
        if (sampled) return readingOf(loss[measure](delta), group, weights, sizes);
        const quantile = loss.var(delta, predictors[k] && dot(predictors[k].slope, x) + predictors[k].constant);
        const reading = readingOf(measure === 'var' ? quantile : loss.cvar(delta), group, weights, sizes);
        predictors[k] = { slope: reading.slope, constant: quantile.value - dot(reading.slope, x) };
        return reading;
      });
    };
    const atCentre = compute(centre);
    const read = (x: Vector): Reading[] => (x === centre ? atCentre : compute(x));
    return { units: unitsGiven(atCentre), spans: () => unitsGiven([]), weights, read };
  }

  const convex = measure === 'cvar' || groups.every((group) => hasConvexVar(model, group));
  // One search often starts where another has just looked.
  const seen = new WeakMap<Vector, Neighbourhood>();
  return {
    profit: model.profit,
    domain,
    convex,
    sampled,
    near: (x) => seen.get(x) ?? (seen.set(x, near(x)).get(x) as Neighbourhood),
  };
}
