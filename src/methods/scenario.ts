// The scenario approach and its Poisson limit. Draw j depends on the seed and on j alone.
import { limitMeasureOf } from '../laws/capabilities.ts';
import type { HeavyLimit, Law } from '../laws/law.ts';
import { GrowingSample } from '../laws/sampling/growing.ts';
import { Sample } from '../laws/sampling/sample.ts';
import type { Estimate } from '../numerics/quadrature.ts';
import { clamp, largest, range, sum } from '../numerics/vectors.ts';
import type { Matrix } from '../numerics/vectors.ts';
import type { Decision } from '../setup/language/linear-model.ts';
import { scenarioCount } from './counts.ts';
import type { RandomMethodDefinition, Steps } from './definition.ts';
import { DiscardingProgram } from './discarding/program.ts';
import { InapplicableProgram, stretchFactor, whyNoStretch } from './extrapolation.ts';
import { termSize } from './general-lp.ts';
import type { GeneralModel } from './general/program.ts';
import { EMPTY, isCost, unbounded } from './general/solutions.ts';
import type { Solver } from './highs.ts';
import { whyNoLimit } from './limit.ts';
import { streamFor } from './model.ts';
import type { Model } from './model.ts';
import { MAX_STOPS, finiteOrNull, unboundedAlong, withoutSolution } from './result.ts';
import type { DrawSolution, PoissonDraws, ScenarioSolution, Solution } from './result.ts';
import { isSampled, riskSampleSize, violationOf } from './risk.ts';
import { SampledProgram } from './sampled-program.ts';
import type { SampledOptimum } from './sampled-program.ts';

/** With sampled risks and more than two factors, only this many draws get their true risk. */
const DRAWS_WITH_RISK = 100;

export const countOf = ({ sampling, delta, m, law }: Model): number =>
  law.observations?.length ?? scenarioCount(sampling, delta, m);

/** r at δ = 1/k, times the stretch of an extrapolated sample. It carries the optimum to the Poisson limit's units. */
export const scaleAtCount = (model: Model, count: number): number =>
  model.law.scale(Math.min(1 / count, 0.5)).value * stretchFactor(model, count);

/** Observed rows are all used at every δ, so their sample cannot grow. */
export const isGrowing = ({ sampling, law }: Model): boolean => sampling.growing && !law.observations;

/** Whether a draw keeps all its scenarios as they are. */
export const isPlain = ({ sampling }: Model): boolean => sampling.discard === 0 && !sampling.extrapolate;

/** Whether the bounds of the decisions let some factor enter some row with a negative sign. */
function hasNegativeRows({ general, exposures, n }: Model): boolean {
  if (!general) return false;
  const leastTerm = (slope: number, { lower, upper }: Decision): number => slope && slope * (slope > 0 ? lower : upper);
  const { decisions } = general.source;
  return exposures.some((matrix, i) =>
    range(n).some((l) => general.baseRows[i][l] + sum(decisions.map((one, j) => leastTerm(matrix[j][l], one))) < 0),
  );
}

/** The law's way of drawing scenarios that suits the model's rows. */
export const samplerOf = (model: Model): Pick<Law, 'sample'> =>
  model.law.signedSample && hasNegativeRows(model) ? { sample: model.law.signedSample } : model.law;

export const growingSample = (model: Model, draw: number): GrowingSample =>
  new GrowingSample(samplerOf(model), streamFor(model, 'growing').fork(draw));

const programWith = (model: Model, sample: Sample, linearConstraints: Matrix): SampledProgram =>
  new (model.sampling.discard > 0 ? DiscardingProgram : SampledProgram)(model, sample, linearConstraints);

/** The program of a sample of `count` scenarios, with the discarding and extrapolation that the model asks for. */
export function programOn(model: Model, sample: Sample, count: number): SampledProgram {
  const { sampling, linearConstraints } = model;
  if (whyNoStretch(model, count)) return new InapplicableProgram(model, sample, linearConstraints);
  return programWith(
    model,
    sampling.extrapolate ? sample.stretched(stretchFactor(model, count)) : sample,
    linearConstraints,
  );
}

export function scenarioProgram(model: Model, draw: number, count = countOf(model)): SampledProgram {
  const sample = isGrowing(model)
    ? growingSample(model, draw).first(count)
    : new Sample([samplerOf(model).sample(count, streamFor(model, 'scenario').fork(draw))]);
  return programOn(model, sample, count);
}

export function poissonProgram(model: Model, limit: HeavyLimit, draw: number): SampledProgram {
  return programWith(model, new Sample([limit.poissonPoints(streamFor(model, 'poisson').fork(draw))]), []);
}

export const hasRisk = (model: Model, draw: number): boolean =>
  draw < DRAWS_WITH_RISK || model.n <= 2 || !isSampled(model);

export function riskOfDraw(model: Model, optimum: SampledOptimum, draw: number, size = 1024): Estimate | undefined {
  const hasDecision = optimum.status === 'optimal' || (optimum.status === 'stopped' && !model.general);
  return hasDecision ? violationOf(model, optimum.x, size, streamFor(model, 'risk').fork(draw)) : undefined;
}

/** The relative error of a vertex that HiGHS finds. */
const ROUNDING = 1e-14;

const STOPPED = 'The search of the sample reached its memory budget. The optimum lies within the bounds.';

/** A general model has no safe point to fall back on, so a stopped search bounds its optimum from one side only. */
function withoutDecision(model: GeneralModel, { status, x, upper, emptyX, optimality }: SampledOptimum): Solution {
  const { discard } = model.sampling;
  if (status === 'unbounded')
    return unbounded(model, x, `a constraint in any scenario${discard > 0 ? ' that is kept' : ''}`);
  if (status === 'infeasible') {
    const scenarios = model.law.observations ? 'observed row' : 'scenario of this draw';
    const demand = `the constraints in every ${scenarios}${discard > 0 ? ` but ${discard}` : ''}`;
    const message =
      optimality === 'local'
        ? `The search found no decision that meets ${demand}. It has not proved that there is none.`
        : `No decision meets ${demand}.`;
    return withoutSolution(status, emptyX ? EMPTY : message);
  }
  const bound = finiteOrNull(upper);
  const message =
    'The search of the sample reached its memory budget before it found a decision that meets every scenario. If there is one, the optimum lies within the bounds.';
  return {
    ...withoutSolution(status, message),
    bounds: isCost(model) ? { lower: bound, upper: null } : { lower: null, upper: bound },
  };
}

export function drawSolution(model: Model, optimum: SampledOptimum, draw: number, rough = false): DrawSolution {
  const { status, optimality } = optimum;
  if (status === 'not-applicable') return withoutSolution(status, whyNoStretch(model, countOf(model)) ?? '');
  return { ...solutionOf(model, optimum, draw, rough), ...(optimality && { optimality }) };
}

function solutionOf(model: Model, optimum: SampledOptimum, draw: number, rough: boolean): Solution {
  const risk = riskOfDraw(model, optimum, draw, riskSampleSize(rough));
  if (!risk && model.general) return withoutDecision({ ...model, general: model.general }, optimum);
  if (!risk) return unboundedAlong(optimum.x, `a sampled constraint ${optimum.optimality ? 'that is kept, ' : ''}or X`);
  const { status, x, value, upper, gap = 0 } = optimum;
  const solution = { status, x, value, violation: risk.value, violationError: risk.error, relativeError: 1e-8 };
  if (status === 'optimal') {
    // Where the terms of the objective cancel, their rounding is a larger share of what is left.
    const rounding = (ROUNDING * termSize(model.profit, x)) / Math.abs(value) || 0;
    return { ...solution, relativeError: clamp(Math.max(rounding, gap), solution.relativeError, 1) };
  }
  return {
    ...solution,
    message: STOPPED,
    relativeError: 1 - value / upper,
    bounds: { lower: value, upper: finiteOrNull(upper) },
  };
}

const countWith = (optima: SampledOptimum[], status: SampledOptimum['status']): number =>
  optima.filter((optimum) => optimum.status === status).length;

/** Solves the draws in turn. `weight` is the share of the caller's work that they make up. */
function* replicate(
  model: Model,
  solveDraw: (draw: number) => SampledOptimum,
  warn: (text: string) => void,
  name: string,
  weight = 1,
): Steps<SampledOptimum[]> {
  const { replications } = model.sampling;
  const optima: SampledOptimum[] = [];
  let stops = 0;
  while (optima.length < replications && stops < MAX_STOPS) {
    optima.push(solveDraw(optima.length));
    if (optima[optima.length - 1].status === 'stopped') stops++;
    yield (weight * optima.length) / replications;
  }
  const untried = replications - optima.length;
  if (stops > 0)
    warn(
      `${stops} of the ${name} draws stopped at the memory budget${untried ? `, and ${untried} were not tried` : ''}; their values are null.`,
    );
  const gaps = optima.flatMap(({ gap }) => gap ?? []);
  if (gaps.length > 0)
    warn(
      `${gaps.length} of the ${name} draws reached the memory budget; their values may be too good by up to ${(100 * largest(gaps)).toPrecision(1)} %.`,
    );
  for (const status of ['infeasible', 'unbounded'] as const) {
    const count = countWith(optima, status);
    if (count > 0 && count < optima.length) warn(`${count} of the ${name} draws are ${status}; their values are null.`);
  }
  return optima;
}

const valuesOf = ({ sampling }: Model, optima: SampledOptimum[]): (number | null)[] =>
  range(sampling.replications).map((draw) => (optima[draw]?.status === 'optimal' ? optima[draw].value : null));

function* solveScenarios(given: Model, solver: Solver, warn: (text: string) => void): Steps<ScenarioSolution> {
  // Every draw of observed rows is the same.
  const model = given.law.observations ? { ...given, sampling: { ...given.sampling, replications: 1 } } : given;
  const count = countOf(model);
  const optima = yield* replicate(
    model,
    (draw) => scenarioProgram(model, draw, count).solve(solver),
    warn,
    'scenario',
    1 / 2,
  );
  const first = drawSolution(model, optima[0], 0);
  const measured = range(model.sampling.replications).filter((draw) => hasRisk(model, draw));
  const risks: ({ value: number | null; error?: number } | undefined)[] = [];
  for (const draw of measured) {
    if (optima[draw]?.status !== 'optimal') risks.push(undefined);
    else if (draw === 0) risks.push({ value: first.violation, error: first.violationError });
    else risks.push(riskOfDraw(model, optima[draw], draw));
    yield (1 + risks.length / measured.length) / 2;
  }
  return {
    ...first,
    ...(optima.some(({ optimality }) => optimality === 'local') && { optimality: 'local' }),
    count,
    scale: scaleAtCount(model, count),
    values: valuesOf(model, optima),
    infeasibleDraws: countWith(optima, 'infeasible'),
    unboundedDraws: countWith(optima, 'unbounded'),
    violations: risks.map((risk) => risk?.value ?? null),
    ...(isSampled(model) ? { violationErrors: risks.map((risk) => risk?.error ?? null) } : {}),
  };
}

export const scenario: RandomMethodDefinition<ScenarioSolution> = { guarantee: 'none', solveInSteps: solveScenarios };

export function* solvePoisson(model: Model, solver: Solver, warn: (text: string) => void): Steps<PoissonDraws> {
  if (model.general || model.law.regime === 'other')
    return { status: 'not-applicable', message: whyNoLimit(model), values: [] };
  const limit = limitMeasureOf(model.law);
  if (!limit)
    return { status: 'not-applicable', message: 'The Poisson limit exists for heavy tails only.', values: [] };
  const optima = yield* replicate(model, (draw) => poissonProgram(model, limit, draw).solve(solver), warn, 'Poisson');
  const values = valuesOf(model, optima);
  if (optima[0].status === 'unbounded') {
    return { status: 'unbounded', message: unboundedAlong(optima[0].x, 'a Poisson point').message, values };
  }
  const stopped = optima.find(({ status }) => status === 'stopped');
  const unproved = optima.some(({ optimality }) => optimality === 'local');
  if (!stopped) return { status: 'optimal', values, ...(unproved && { optimality: 'local' }) };
  return {
    status: 'stopped',
    message: STOPPED,
    values,
    bounds: { lower: stopped.value, upper: finiteOrNull(stopped.upper) },
  };
}
