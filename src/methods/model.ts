// Turns a setup into a model: capacities are scaled to 1, the limits of X become rows, and the law is built.
import { buildLaw } from '../laws/index.ts';
import type { Law } from '../laws/law.ts';
import { Random } from '../numerics/random.ts';
import { axis, combineRows, divided, dot, filled, times } from '../numerics/vectors.ts';
import type { Matrix, Vector } from '../numerics/vectors.ts';
import type { LinearModel, RandomConstraint } from '../setup/language/linear-model.ts';
import type { Departure } from '../setup/language/paper-form.ts';
import { isText, parsed, sizesOf } from '../setup/problem.ts';
import { DEFAULT_TIME_LIMIT, samplingOf } from '../setup/setup.ts';
import type { AnyProblem, Problem, Sampling, Setup } from '../setup/setup.ts';

/**
 * What a model needs beyond the paper's form. Constraint i fails where gᵢ(x, L)/sᵢ > 0, and sᵢ is the size of its
 * constant, or 1 if that is 0. The terms without a factor count as those of one more factor that is always 1, so each
 * row of `rowsAt` has n + 1 entries, of which the last is its offset.
 */
export interface GeneralForm {
  /** The bounds and fixed constraints, which make up X, and the objective, names and lines. */
  source: LinearModel;
  /** The rows at x = 0. */
  baseRows: Matrix;
  /** Whether each constraint has a δ of its own. */
  separate: boolean;
  departure: Departure;
}

/** A setup in the form that the methods use. */
export interface Model {
  m: number;
  n: number;
  d: number;
  /** Every method maximises profit·x, so a cost is negated here. `objectiveAt` gives the objective's own value. */
  profit: Vector;
  /** Aᵢ ÷ capacityᵢ */
  exposures: Matrix[];
  /** X, as rows r with r·x ≤ 1. Empty in the general form. */
  linearConstraints: Matrix;
  /** Set where the problem is not in the paper's form, and so has no gauges and no limits. */
  general?: GeneralForm;
  law: Law;
  delta: number;
  margin: number;
  sampling: Sampling;
  timeLimit: number;
  /** Set on a cheaper copy, for a first answer that is marked as rough. Its searches have fewer starts and end sooner. */
  draft?: boolean;
}

export type Geometry = Pick<Model, 'm' | 'n' | 'd' | 'profit' | 'exposures' | 'linearConstraints' | 'general'>;

function paperGeometry(problem: Problem): Geometry {
  const { profit, exposures, capacities, upper, rows = [] } = problem;
  const sizes = sizesOf(problem);
  const bounds = (upper ?? []).flatMap((bound, j) => (bound === null ? [] : [divided(axis(sizes.m, j), bound)]));
  return {
    ...sizes,
    profit,
    exposures: exposures.map((matrix, i) => matrix.map((row) => divided(row, capacities?.[i] ?? 1))),
    linearConstraints: [...bounds, ...rows.map(({ coefficients, limit }) => divided(coefficients, limit))],
  };
}

function generalGeometry(source: LinearModel, separate: boolean, departure: Departure): Geometry {
  const { decisions, factors, objective } = source;
  const m = decisions.length;
  const n = factors.length;
  const neverFailing: RandomConstraint = {
    line: objective.line,
    exposure: decisions.map(() => filled(n, 0)),
    factorTerms: filled(n, 0),
    decisionTerms: filled(m, 0),
    constant: -1,
  };
  const random = source.random.length > 0 ? source.random : [neverFailing];
  const scaled = (row: Vector, { constant }: RandomConstraint): Vector => divided(row, Math.abs(constant) || 1);
  return {
    m,
    n,
    d: random.length,
    profit: times(objective.coefficients, objective.sense === 'minimize' ? -1 : 1),
    exposures: random.map((one) => one.exposure.map((row, j) => scaled([...row, one.decisionTerms[j]], one))),
    linearConstraints: [],
    general: {
      source,
      baseRows: random.map((one) => scaled([...one.factorTerms, one.constant], one)),
      separate: separate && random.length > 1,
      departure,
    },
  };
}

export function geometryOf(problem: AnyProblem): Geometry {
  if (!isText(problem)) return paperGeometry(problem);
  const { model, paperForm, departure } = parsed(problem);
  return departure
    ? generalGeometry(model, problem.chance === 'separate', departure)
    : paperGeometry(paperForm as Problem);
}

export function compile(setup: Setup): Model {
  const geometry = geometryOf(setup.problem);
  return {
    ...geometry,
    law: buildLaw(setup.risk, geometry.n),
    delta: setup.delta,
    margin: setup.margin ?? 0,
    sampling: samplingOf(setup),
    timeLimit: setup.timeLimit ?? DEFAULT_TIME_LIMIT,
  };
}

/** A sum that is below this share of its terms is rounding. */
const CANCELLED = 1e-12;

/**
 * bᵢ = xᵀAᵢ, plus the base row in the general form. There a perfect hedge or a riskless row that is met exactly must
 * give 0, since the least remainder would fail half of the time, or always.
 */
export function rowsAt({ exposures, general }: Geometry, x: Vector): Matrix {
  if (!general) return exposures.map((matrix) => combineRows(x, matrix));
  return exposures.map((matrix, i) =>
    general.baseRows[i].map((base, l) => {
      let [total, size] = [base, Math.abs(base)];
      for (let j = 0; j < x.length; j++) {
        total += x[j] * matrix[j][l];
        size += Math.abs(x[j] * matrix[j][l]);
      }
      return Math.abs(total) <= CANCELLED * size ? 0 : total;
    }),
  );
}

/** A disaster is a loss φ above this level. */
export const failureLevel = ({ general }: Geometry): number => (general ? 0 : 1);

/** The objective as it was written: a profit or a cost, with its constant. */
export function objectiveAt({ profit, general }: Geometry, x: Vector): number {
  const objective = general?.source.objective;
  return objective ? objective.constant + dot(objective.coefficients, x) : dot(profit, x);
}

export { linearGauge } from './linear-constraints.ts';

/** Each purpose has its own random stream. Renumbering one would change what old links show. */
const STREAMS = { scenario: 0, poisson: 1, search: 2, report: 3, risk: 4, path: 5, picture: 6, growing: 7 };

export const streamFor = ({ sampling }: Model, purpose: keyof typeof STREAMS): Random =>
  Random.seeded(sampling.seed).fork(STREAMS[purpose]);
