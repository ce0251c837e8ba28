// Solves the deterministic methods for one model. They build on the same three searches (of the limit, CVaR and VaR
// programs), so the planner runs each search once, on first use, and offers it to every method.
import { hasMean } from '../laws/capabilities.ts';
import { once } from '../numerics/memo.ts';
import { filled, range } from '../numerics/vectors.ts';
import type { Vector } from '../numerics/vectors.ts';
import type { DeterministicMethod } from '../setup/methods.ts';
import { evaluateCandidates } from './evaluate.ts';
import type { Candidate } from './evaluate.ts';
import { cvarFamily, varFamily } from './gauges.ts';
import type { GaugeFamily } from './gauges.ts';
import { GeneralSearches } from './general/searches.ts';
import type { MixedProgress, Solver } from './highs.ts';
import { DEFINITIONS, SOLVING_ORDER } from './index.ts';
import type { DeterministicDefinitions } from './index.ts';
import { optimiseLimit } from './limit.ts';
import type { LimitOptimum } from './limit.ts';
import { streamFor } from './model.ts';
import type { Model } from './model.ts';
import type { Solution, SolutionOf } from './result.ts';
import { isSampled } from './risk.ts';
import { optimise } from './search/optimise.ts';
import type { Optimum } from './search/optimise.ts';

export interface PlannerOptions {
  /** Without HiGHS the same searches run, but no gap is certified. A model outside the paper's form needs it. */
  solver?: Solver;
  /** Asks for a quick first answer, from small samples. It changes nothing where losses are computed exactly. */
  rough?: boolean;
  onProgress?(progress: MixedProgress): void;
  /** The limit does not depend on δ, so a caller that varies δ can pass in the optimum that it found before. */
  limitOptimum?: LimitOptimum;
}

export type Solutions = { [M in DeterministicMethod]: SolutionOf<M> };

const boundedPoints = (optima: (Optimum | undefined)[]): Vector[] =>
  optima.flatMap((optimum) => (optimum?.unbounded === false ? [optimum.x] : []));

/** Each search forks its own random stream. The limit's search, in `limit.ts`, uses 0 and 3. */
const SEARCH_STREAMS = { cvar: 1, var: 2 };

/** The decisions that are exposed to a factor which has no mean. Any amount of one makes CVaR infinite. */
const decisionsWithoutMean = ({ law, exposures, m }: Model): number[] =>
  range(m).filter((j) => law.withoutMean?.some((factor) => exposures.some((matrix) => matrix[j][factor] > 0)));

/** For the paper's form only. A worker that needs no more than this is built without the general solver. */
export class PaperPlanner {
  readonly rough: boolean;
  /** Set where the model is not in the paper's form. These searches then take the place of those below. */
  general?: GeneralSearches;
  private readonly solved = new Map<DeterministicMethod, Solution>();

  constructor(
    readonly model: Model,
    readonly options: PlannerOptions = {},
  ) {
    this.rough = (options.rough ?? false) && isSampled(model);
  }

  solve<M extends DeterministicMethod>(method: M): SolutionOf<M> {
    const { inapplicable, solve } = (DEFINITIONS as DeterministicDefinitions)[method];
    if (!this.solved.has(method)) this.solved.set(method, inapplicable?.(this.model) ?? solve(this));
    return this.solved.get(method) as SolutionOf<M>;
  }

  /** The solution of every method but the scenario approach. */
  solveDeterministic(): Solutions {
    const methods = SOLVING_ORDER.filter((method) => method !== 'scenario');
    return Object.fromEntries(methods.map((method) => [method, this.solve(method)])) as Solutions;
  }

  /** The optimum y* of the limit program. Ask for it only where the law has a limit. */
  readonly limitOptimum = once((): LimitOptimum => {
    const { limit } = this.model.law;
    if (!limit) throw new Error('This law has no limit.');
    return this.options.limitOptimum ?? optimiseLimit(this.model, limit, this.rough, this.options.solver);
  });

  /** The optimum under CVaR ≤ 1, or nothing where CVaR is infinite. */
  readonly cvarOptimum = once((): Optimum | undefined => {
    const barred = decisionsWithoutMean(this.model);
    if (barred.length > 0) return this.cvarOptimumWithout(barred);
    const family = cvarFamily(this.model);
    const ones = filled(this.model.m, 1);
    const infinite =
      !hasMean(this.model.law) && family.near([ones], 16, streamFor(this.model, 'search'))(ones).value === Infinity;
    return infinite ? undefined : this.search(family, SEARCH_STREAMS.cvar);
  });

  /** The same with these decisions held at 0. There is none if no other decision earns anything. */
  private cvarOptimumWithout(barred: number[]): Optimum | undefined {
    const { model, rough } = this;
    const free = range(model.m).filter((j) => !barred.includes(j));
    const only = <T>(entries: T[]): T[] => free.map((j) => entries[j]);
    const profit = only(model.profit);
    if (!profit.some((gain) => gain > 0)) return undefined;
    const found = optimise({
      family: cvarFamily({ ...model, m: free.length, exposures: model.exposures.map(only) }),
      profit,
      linearConstraints: model.linearConstraints.map(only),
      random: streamFor(model, 'search').fork(SEARCH_STREAMS.cvar),
      rough,
      solver: this.options.solver,
    });
    return { ...found, x: range(model.m).map((j) => found.x[free.indexOf(j)] ?? 0) };
  }

  /** The optimum under VaR ≤ 1. That region need not be convex, so the search also starts from the other optima. */
  readonly varOptimum = once((): Optimum =>
    this.search(varFamily(this.model), SEARCH_STREAMS.var, () => this.approximateOptima()),
  );

  /** The optima of the CVaR and limit programs, where they exist and are bounded. */
  approximateOptima(): Vector[] {
    return boundedPoints([this.cvarOptimum(), this.model.law.limit && this.limitOptimum()]);
  }

  /** The solution that a direction gives, once it is scaled until this risk measure or X binds. */
  along(direction: Vector, measure: Candidate['measure']): Solution {
    const { candidates, solutions } = this.evaluated();
    const known = candidates.findIndex(
      (candidate) => candidate.direction === direction && candidate.measure === measure,
    );
    if (known >= 0) return solutions[known];
    const [solution] = evaluateCandidates(this.model, [{ direction, measure }], this.rough);
    candidates.push({ direction, measure });
    solutions.push(solution);
    return solution;
  }

  /** Maximises the profit over X and {gauge ≤ 1}. `stream` must be a number that no other search uses. */
  search(family: GaugeFamily, stream: number, starts?: () => Vector[]): Optimum {
    const { model } = this;
    const rough = this.rough || (Boolean(model.draft) && model.m > 2);
    return optimise({
      family,
      profit: model.profit,
      linearConstraints: model.linearConstraints,
      random: streamFor(model, 'search').fork(stream),
      starts,
      rough,
      solver: this.options.solver,
    });
  }

  /**
   * The directions that have been evaluated, to which `along` adds. Where losses are sampled, the three optima come
   * first, on common random numbers. With independent samples, noise could make an approximation seem to earn more than
   * the exact solution.
   */
  private readonly evaluated = once((): { candidates: Candidate[]; solutions: Solution[] } => {
    if (!this.model.law.isSampled(this.model.d)) return { candidates: [], solutions: [] };
    const cvar = this.cvarOptimum();
    const limit = this.model.law.limit && this.limitOptimum();
    const candidates = [
      ...boundedPoints([this.varOptimum(), limit]).map((direction): Candidate => ({ direction, measure: 'var' })),
      ...boundedPoints([cvar]).flatMap((direction): Candidate[] => [
        { direction, measure: 'cvar' },
        { direction, measure: 'var', contender: true },
      ]),
    ];
    return {
      candidates,
      solutions: candidates.length > 0 ? evaluateCandidates(this.model, candidates, this.rough) : [],
    };
  });
}

/** For any model. */
export class Planner extends PaperPlanner {
  constructor(model: Model, options: PlannerOptions = {}) {
    super(model, options);
    if (model.general) this.general = new GeneralSearches({ ...model, general: model.general }, this.rough, options);
  }
}
