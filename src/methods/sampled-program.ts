// The LP whose constraints are all the points of a sample. Rows are generated: HiGHS solves on the points
// known to matter, and the sample is searched for points that the answer violates.
import type { Sample, SamplePoint } from '../laws/sampling/sample.ts';
import { apply, combineRows, divided, dot, filled, largest, largestProduct } from '../numerics/vectors.ts';
import type { Matrix, Vector } from '../numerics/vectors.ts';
import { excessOf, polyhedronOf } from './general-lp.ts';
import type { LinearRow, Polyhedron } from './general-lp.ts';
import { scenarioHalfSpace } from './half-spaces.ts';
import { linearGauge } from './linear-constraints.ts';
import type { LinearOutcome, Solver } from './highs.ts';
import { failureLevel, objectiveAt, rowsAt } from './model.ts';
import type { GeneralForm, Model } from './model.ts';
import { planarVertex } from './planar-vertex.ts';
import { judgeUnfinished } from './unfinished.ts';
import type { Verdict } from './unfinished.ts';

export interface SampledOptimum {
  status: 'optimal' | 'infeasible' | 'unbounded' | 'stopped' | 'not-applicable';
  /**
   * Feasible for the whole sample, but for a `gap`. If unbounded, a direction of endless profit. It means nothing
   * where a general model is infeasible or stopped.
   */
  x: Vector;
  /** The objective's own value. It is infinitely bad if infeasible, and NaN where a general model stopped. */
  value: number;
  /** The optimum on the points seen: an upper bound on a profit, a lower one on a cost. It is `value` unless stopped. */
  upper: number;
  /** Given where the budget ran out so near the optimum that `value` stands: the share by which it may be too good. */
  gap?: number;
  /** Whether X alone is infeasible, before any scenario. */
  emptyX?: boolean;
  /** With discarding: whether the discarded scenarios are proved to be the best. */
  optimality?: 'global' | 'local';
}

/** A point counts as violated only if its loss exceeds the capacity by this share. */
export const SLACK = 1e-9;
/** A loss above this share of the capacity binds. */
export const BINDS = 1 - 1e-7;
/** About this many rows, from the largest points, make up the first LP. */
const FIRST_ROWS = 16;

export class SampledProgram {
  /** One row Aᵢ·L per point and constraint that has mattered. */
  readonly rows: Matrix = [];
  /** In a general model, the limit of each row. In the paper's form all are 1. */
  private readonly limits: Vector = [];
  /** The random constraint of each row. */
  private readonly constraints: number[] = [];
  private readonly used = new Map<SamplePoint, Set<number>>();
  /** The points that are no part of the program. */
  discarded?: ReadonlySet<SamplePoint> = undefined;

  constructor(
    protected readonly model: Model,
    readonly sample: Sample,
    protected readonly linearConstraints: Matrix,
  ) {}

  get points(): SamplePoint[] {
    return [...this.used.keys()];
  }

  /** The points that reach the capacity at x, of those that have mattered. */
  binding(x: Vector): SamplePoint[] {
    if (this.model.general) {
      const binds = ([point, constraints]: [SamplePoint, Set<number>]): boolean =>
        [...constraints].some((i) => excessOf(this.rowOf(point, i), x) > BINDS - 1);
      return [...this.used].filter(binds).map(([point]) => point);
    }
    const rows = rowsAt(this.model, x);
    return this.points.filter((point) => largestProduct(rows, this.sample.factors(point)) > BINDS);
  }

  /**
   * Adds a row for each of the worst points whose loss at x exceeds `level`, up to the given number of points.
   * `reach` bounds the loss at x over the whole sample, including the points that were not generated.
   */
  tighten(x: Vector, level: number, maxPoints: number): { added: number; reach: number } {
    const rows = rowsAt(this.model, x);
    const { points, unseen } = this.sample.worst(rows, {
      above: level,
      maxPoints,
      stopEarly: true,
      without: this.discarded,
    });
    let added = 0;
    let reach = unseen;
    for (const point of points) {
      const losses = apply(rows, this.sample.factors(point));
      const worst = Math.max(...losses);
      reach = Math.max(reach, worst);
      added += this.use(point, losses.indexOf(worst));
    }
    return { added, reach };
  }

  useLargest(count: number): void {
    this.useAll(this.sample.largest(count));
  }

  /** Starts afresh without some points, and with the rows of some others. */
  restart(discarded: SamplePoint[], first: SamplePoint[]): void {
    this.discarded = new Set(discarded);
    this.used.clear();
    this.rows.length = this.limits.length = this.constraints.length = 0;
    this.useAll(first);
  }

  solve(solver: Solver): SampledOptimum {
    const { profit, m, d } = this.model;
    if (this.model.general) return this.solveGeneral(solver, this.model.general);
    if (this.used.size === 0) this.useLargest(Math.ceil(FIRST_ROWS / d));
    for (;;) {
      const { status, x: vertex } = this.optimumSoFar(solver);
      const bounded = status === 'optimal';
      // HiGHS may overstep a row by its tolerance.
      const x = bounded
        ? divided(vertex, Math.max(1, largestProduct(this.rows, vertex), linearGauge(this.linearConstraints, vertex)))
        : vertex;
      const { added, reach } = this.tighten(x, bounded ? 1 + SLACK : 0, 4 + 2 * m);
      const upper = bounded ? dot(profit, x) : Infinity;
      if (added > 0) continue;
      if (!this.sample.exhausted || reach <= (bounded ? 1 + SLACK : 0)) return { status, x, value: upper, upper };
      const { gap, breach } = this.judge(x, filled(d, reach - 1), bounded ? reach - 1 : Infinity);
      if (breach) continue;
      if (gap !== undefined) return { status, x, value: upper, upper, gap };
      const safe = divided(x, bounded ? reach : Math.max(reach, linearGauge(this.linearConstraints, x)));
      return { status: 'stopped', x: safe, value: dot(profit, safe), upper };
    }
  }

  /** Judges x once the budget is spent, and adds the row of any breach. A gap would not cover a choice of discards. */
  private judge(x: Vector, excesses: Vector, gap: number): Verdict {
    const { model, sample, discarded } = this;
    if (discarded) return {};
    const verdict = judgeUnfinished(sample, { rows: rowsAt(model, x), level: failureLevel(model), excesses, gap });
    // A row that the LP already holds is broken only by rounding, and solving again would give the same x for ever.
    return verdict.breach && this.use(verdict.breach.point, verdict.breach.constraint) === 0 ? {} : verdict;
  }

  /** The optimum on the rows that have mattered. */
  private optimumSoFar(solver: Solver): LinearOutcome {
    const { model, rows, linearConstraints } = this;
    const x = linearConstraints.length === 0 && planarVertex(model.profit, rows);
    return x ? { status: 'optimal', x } : solver.maximise(model.profit, rows, linearConstraints);
  }

  /** X of a general model, cut by the rows that have mattered. Each random constraint may keep a margin. */
  region({ source }: GeneralForm, margins: Vector = []): Polyhedron {
    const fixed = polyhedronOf(source);
    const sampled = this.rows.map((coefficients, i) => ({
      coefficients,
      limit: this.limits[i] - (margins[this.constraints[i]] ?? 0),
    }));
    return { ...fixed, rows: [...sampled, ...fixed.rows] };
  }

  /**
   * Each LP is a relaxation, so if one is infeasible then the whole program is. It is unbounded only if the whole
   * sample allows both the ray and the point that it starts from.
   */
  private solveGeneral(solver: Solver, general: GeneralForm): SampledOptimum {
    const { model } = this;
    const best = general.source.objective.sense === 'minimize' ? -Infinity : Infinity;
    for (;;) {
      const outcome = solver.solve(model.profit, this.region(general));
      if (outcome.status === 'infeasible')
        return { ...outcome, x: filled(model.m, 0), value: -best, upper: -best, emptyX: this.rows.length === 0 };
      const ray = outcome.status === 'unbounded' ? outcome.ray : undefined;
      const upper = ray ? best : objectiveAt(model, outcome.x);
      const { length } = this.rows;
      const isRayCut = ray && largest(this.cutOff(ray, true)) > 0;
      const excesses = isRayCut ? [Infinity] : this.cutOff(outcome.x, false);
      if (largest(excesses) <= 0) return { status: outcome.status, x: ray ?? outcome.x, value: upper, upper };
      if (this.rows.length > length) continue;
      // The scenarios that were not seen cost about as much as margins of the most by which they could break x.
      const cautious = ray ? undefined : solver.solve(model.profit, this.region(general, excesses));
      const cost = cautious?.status === 'optimal' ? Math.abs(objectiveAt(model, cautious.x) / upper - 1) : Infinity;
      const { gap, breach } = this.judge(outcome.x, excesses, cost);
      if (breach) continue;
      return gap !== undefined
        ? { status: 'optimal', x: outcome.x, value: upper, upper, gap }
        : { status: 'stopped', x: outcome.x, value: NaN, upper };
    }
  }

  /**
   * Adds rows that a point or a ray of a general model breaks. For each constraint, it gives the most by which a
   * scenario may break it: 0 where none does, and infinity where a row was added.
   */
  private cutOff(x: Vector, isRay: boolean): Vector {
    const { model, sample } = this;
    const { exposures, n, m } = model;
    const rows = isRay ? exposures.map((matrix) => combineRows(x, matrix)) : rowsAt(model, x);
    return rows.map((row, i) => {
      const above = SLACK * Math.abs(row[n]);
      // A quick search may return only points that x oversteps by rounding. The very worst points then decide.
      for (const stopEarly of [true, false]) {
        const { points, unseen } = sample.worst([row], { above, maxPoints: 2 + m, stopEarly, without: this.discarded });
        const broken = points.filter((point) => {
          const { coefficients, limit } = this.rowOf(point, i);
          return excessOf({ coefficients, limit: isRay ? 0 : limit }, x) > SLACK;
        });
        if (broken.reduce((added, point) => added + this.use(point, i), 0) > 0) return Infinity;
        if (sample.exhausted && unseen > above) return unseen;
        if (points.length === 0) break;
      }
      return 0;
    });
  }

  /** The constraint that a point puts on x. */
  private rowOf(point: SamplePoint, constraint: number): LinearRow {
    return scenarioHalfSpace(this.model, this.sample.factors(point), constraint);
  }

  private useAll(points: SamplePoint[]): void {
    for (const point of points)
      if (!this.discarded?.has(point)) for (let i = 0; i < this.model.d; i++) this.use(point, i);
  }

  private use(point: SamplePoint, constraint: number): number {
    const constraints = this.used.get(point) ?? new Set();
    if (constraints.has(constraint)) return 0;
    this.used.set(point, constraints.add(constraint));
    const { coefficients, limit } = this.rowOf(point, constraint);
    this.rows.push(coefficients);
    this.limits.push(limit);
    this.constraints.push(constraint);
    return 1;
  }
}
