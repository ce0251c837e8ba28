// Every continuous law here is a mixture of rays Z = origin + ρ·direction with ρ > floor, where ρ has a known law.
// Along one ray, constraint i is the line interceptᵢ + slopeᵢ·ρ, and φ is the upper envelope of these lines. As φ is
// convex, {ρ : φ ≤ level} is one safe interval [low, high], and
//
//   P(φ > level)  = P(ρ > high) + P(floor < ρ < low),
//   E(φ − level)⁺ = Σ (intercept − level)·P(ρ ∈ I) + slope·E[ρ; ρ ∈ I],
//
// summed over the intervals I on which one line is the highest and above the level. Neither needs a sample of ρ, which
// is why the cost barely depends on δ. `RayBundle` computes both for each ray, and `sumOverRays` averages them.
import type { Estimate } from '../../../numerics/quadrature.ts';
import { argmax, dot, filled, norm, sum } from '../../../numerics/vectors.ts';
import type { Lines } from '../coordinates/affine-map.ts';
import type { CuspSmoothing } from './cusp-smoothing.ts';
import { finiteMoment, massBetween, momentBetween } from '../radii/radius.ts';
import type { Radius } from '../radii/radius.ts';

/** Rays in standard coordinates, stored flat: ray j starts at j · dimension. */
export interface Rays {
  count: number;
  dimension: number;
  directions: ArrayLike<number>;
  /** Left out, every ray starts at 0. */
  origins?: ArrayLike<number>;
  /** Only ρ above a ray's floor counts. Left out, the whole ray does. */
  floors?: ArrayLike<number>;
  /** Given only to a search on a sphere with α < 1. */
  smoothing?: CuspSmoothing;
}

export interface WeightedRays extends Rays {
  weights: ArrayLike<number>;
  /** A sample, or each of its strata, comes in this many independent blocks of one length. */
  blocks?: number;
  /** The lengths of the strata, where each one's weights have the expected sum 1. */
  strata?: number[];
  /** Whether they were then divided by their actual sum. */
  normalised?: boolean;
  /** Whether a few digits of a quantile will do. */
  coarse?: boolean;
}

/** Integrates over all the rays of a law, for one loss. */
export interface RayIntegrator {
  /** Whether a few digits will do. */
  coarse?: boolean;
  /** Whether means are estimates from a sample. */
  sampled?: boolean;
  /** Whether the rays are the law's own atoms. */
  atomic?: boolean;
  /** P(φ > level) for a level above the offsets, where there is a cheaper way to it than `mean`. */
  quickTail?(level: number): number;
  /** The mean of f over rays. Quadrature puts its cuts where the tail at this level has kinks, so f must share them. */
  mean(level: number, f: (bundle: RayBundle, ray: number) => number): Estimate;
  /** Calls f for each ray with its weight in that mean, for accumulating something other than one number. */
  visit(level: number, f: (bundle: RayBundle, ray: number, weight: number) => void): void;
  /** Likewise, with weights that suit the slab bottom < φ ≤ top instead of the tail. */
  visitSlab(bottom: number, top: number, f: (bundle: RayBundle, ray: number, weight: number) => void): void;
}

/** Receives an interval I of a ray: the constraint that is the largest there, P(ρ ∈ I) and E[ρ; ρ ∈ I]. */
type Collect = (line: number, mass: number, moment: number) => void;

/** Rays together with each constraint's line along them. */
export class RayBundle {
  /** The number of constraints. The line of constraint i along ray j is stored at j · width + i. */
  private readonly width: number;
  private readonly slopes: number[];
  private readonly intercepts: number[];
  /** 0 where the rays have no origins, and so share one intercept per constraint. */
  private readonly interceptStride: number;
  /** The norms of the rows, which turn slopes into cosines for smoothing. */
  private readonly lengths: number[];
  /** The safe interval of ρ found by the last call of `findSafeInterval`, and its bounding constraints. */
  low = 0;
  high = 0;
  lowLine = 0;
  highLine = 0;

  constructor(
    readonly rays: Rays,
    private readonly lines: Lines,
    private readonly radius: Radius,
  ) {
    this.width = lines.rows.length;
    // Filling with a fraction makes JavaScript store unboxed doubles from the start. `project` overwrites it.
    this.slopes = new Array<number>(rays.count * this.width).fill(0.5);
    this.intercepts = rays.origins ? this.slopes.slice() : lines.offsets;
    this.interceptStride = rays.origins ? this.width : 0;
    this.lengths = rays.smoothing ? lines.rows.map((row) => norm(row) || 1) : [];
    this.project();
  }

  /** Recomputes the lines after the rays have been overwritten. */
  project(): void {
    const { count, dimension, directions, origins, smoothing } = this.rays;
    const { rows, offsets } = this.lines;
    for (let ray = 0, at = 0; ray < count; ray++) {
      const start = ray * dimension;
      for (let i = 0; i < this.width; i++, at++) {
        const row = rows[i];
        let slope = 0;
        for (let j = 0; j < dimension; j++) slope += row[j] * directions[start + j];
        this.slopes[at] = smoothing && slope !== 0 ? this.lengths[i] * smoothing.at(slope / this.lengths[i]) : slope;
        if (!origins) continue;
        let intercept = offsets[i];
        for (let j = 0; j < dimension; j++) intercept += row[j] * origins[start + j];
        this.intercepts[at] = intercept;
      }
    }
  }

  /**
   * Adds E[Z; A] = mass·origin + moment·direction to `point`, for an event A on the ray with P(A) = mass and E[ρ; A] =
   * moment. Under smoothing, the gradient of the smoothed slope in the row takes the direction's place.
   */
  addMoment(point: number[], ray: number, line: number, mass: number, moment: number): void {
    const { dimension, directions, origins, smoothing } = this.rays;
    const start = ray * dimension;
    let rate = 1;
    if (smoothing) {
      const row = this.lines.rows[line];
      const length = this.lengths[line];
      let cos = 0;
      for (let j = 0; j < dimension; j++) cos += (row[j] * directions[start + j]) / length;
      rate = smoothing.derivative(cos);
      for (let j = 0; j < dimension; j++) point[j] += (moment * (smoothing.at(cos) - rate * cos) * row[j]) / length;
    }
    for (let j = 0; j < dimension; j++) point[j] += moment * rate * directions[start + j];
    if (origins) for (let j = 0; j < dimension; j++) point[j] += mass * origins[start + j];
  }

  /** The radius at which the ray starts; −1 stands for the whole ray, with any mass at ρ = 0. */
  floor(ray: number): number {
    return this.rays.floors ? this.rays.floors[ray] : -1;
  }

  slope(ray: number, line: number): number {
    return this.slopes[ray * this.width + line];
  }

  private intercept(ray: number, line: number): number {
    return this.intercepts[ray * this.interceptStride + line];
  }

  /** Sets `low` and `high`: rising lines bound ρ from above, and falling ones from below. It is empty if low ≥ high. */
  findSafeInterval(ray: number, level: number): void {
    this.low = -Infinity;
    this.high = Infinity;
    for (let i = 0; i < this.width; i++) {
      const slope = this.slope(ray, i);
      const room = level - this.intercept(ray, i);
      const end = slope === 0 ? (room < 0 ? -Infinity : Infinity) : room / slope;
      if (slope >= 0 && end < this.high) {
        this.high = end;
        this.highLine = i;
      } else if (slope < 0 && end > this.low) {
        this.low = end;
        this.lowLine = i;
      }
    }
  }

  /** P(φ > level) along one ray. */
  tail(ray: number, level: number): number {
    this.findSafeInterval(ray, level);
    const floor = this.floor(ray);
    if (this.high <= floor || this.low >= this.high) return this.radius.tail(floor);
    const beyond = this.high === Infinity ? 0 : this.radius.tail(this.high);
    return this.low > Math.max(floor, 0) ? beyond + massBetween(this.radius, floor, this.low) : beyond;
  }

  /** Whether φ grows without bound along one ray. */
  rises(ray: number): boolean {
    return this.lines.rows.some((_, line) => this.slope(ray, line) > 0);
  }

  /** P(bottom < φ ≤ top) along one ray: the safe interval at the top, less the one at the bottom. */
  slab(ray: number, bottom: number, top: number, collect?: Collect): number {
    this.findSafeInterval(ray, top);
    const from = Math.max(this.low, this.floor(ray));
    const to = this.high;
    if (!(from < to && to >= 0)) return 0;
    this.findSafeInterval(ray, bottom);
    const { low, high } = this;
    if (low >= high) return this.slabPart(ray, from, to, collect);
    return this.slabPart(ray, from, Math.min(low, to), collect) + this.slabPart(ray, Math.max(high, from), to, collect);
  }

  private slabPart(ray: number, from: number, to: number, collect?: Collect): number {
    const mass = from < to && to >= 0 ? massBetween(this.radius, from, to) : 0;
    if (!(mass > 0)) return 0;
    if (!collect) return mass;
    // On a short interval the midpoint is more accurate than a difference of partial means.
    const at = to - from < 1e-3 * to ? (from + to) / 2 : finiteMoment(this.radius, from, to) / mass;
    const heights = this.lines.rows.map((_, line) => this.intercept(ray, line) + this.slope(ray, line) * at);
    collect(argmax(heights), mass, mass * at);
    return mass;
  }

  /** E(φ − level)⁺ along one ray. */
  excess(ray: number, level: number, collect?: Collect): number {
    const { radius } = this;
    // Follows the upper envelope outwards. The level itself takes part as the flat line −1, which adds nothing.
    let from = this.floor(ray);
    const origin = Math.max(from, 0);
    let line = -1;
    let height = 0;
    for (let i = 0; i < this.width; i++) {
      const above = this.intercept(ray, i) + this.slope(ray, i) * origin - level;
      if (above > height) {
        line = i;
        height = above;
      }
    }
    for (let total = 0; ;) {
      const slope = line < 0 ? 0 : this.slope(ray, line);
      const intercept = line < 0 ? level : this.intercept(ray, line);
      // The interval ends where this line falls to the level, or where a steeper one overtakes it.
      let next = -1;
      let to = slope < 0 ? (level - intercept) / slope : Infinity;
      for (let i = 0; i < this.width; i++) {
        const gain = this.slope(ray, i) - slope;
        const crossing = gain > 0 ? (intercept - this.intercept(ray, i)) / gain : Infinity;
        if (crossing < to) {
          to = crossing;
          next = i;
        }
      }
      to = Math.max(to, from);
      if (line >= 0 && to > from) {
        const mass = massBetween(radius, from, to);
        const moment = slope > 0 ? momentBetween(radius, from, to) : finiteMoment(this.radius, from, to);
        total += (intercept - level) * mass + slope * moment;
        collect?.(line, mass, moment);
      }
      if (to === Infinity) return total;
      from = to;
      line = next;
    }
  }
}

/** Keeps the squares of tiny probabilities from underflowing. */
const UNDERFLOW_SCALE = 1e50;

/** The variance of a sum of B independent blocks, from their residuals: B/(B − 1) times the sum of squares. */
const varianceOf = (residuals: number[]): number =>
  residuals.length > 1 ? (dot(residuals, residuals) * residuals.length) / (residuals.length - 1) : 0;

/**
 * Σ weight·f over the rays, with the standard error from the spread between blocks. Normalised weights make a stratum a
 * ratio estimator, whose residual is a block's total less its weight times the mean.
 */
function sampleMean(
  { count, weights, blocks = 1, strata, normalised }: WeightedRays,
  f: (ray: number) => number,
): Estimate {
  let value = 0;
  let variance = 0;
  let ray = 0;
  for (const length of strata ?? [count]) {
    const totals = filled(blocks, 0);
    const masses = filled(blocks, 0);
    for (let block = 0; block < blocks; block++) {
      let total = 0;
      let mass = 0;
      for (const end = ray + length / blocks; ray < end; ray++) {
        total += weights[ray] * f(ray);
        mass += weights[ray];
      }
      [totals[block], masses[block]] = [total, normalised ? mass : 1 / blocks];
    }
    const mean = sum(totals);
    value += mean;
    variance += varianceOf(totals.map((total, block) => UNDERFLOW_SCALE * (total - masses[block] * mean)));
  }
  return { value, error: Math.sqrt(variance) / UNDERFLOW_SCALE };
}

/** A finite sum over rays: exact for atoms, an estimate for an importance sample. */
export function sumOverRays(rays: WeightedRays, lines: Lines, radius: Radius): RayIntegrator {
  const bundle = new RayBundle(rays, lines, radius);
  const visit: RayIntegrator['visit'] = (_level, f) => {
    for (let ray = 0; ray < rays.count; ray++) f(bundle, ray, rays.weights[ray]);
  };
  return {
    coarse: rays.coarse,
    sampled: rays.blocks !== undefined,
    atomic: rays.blocks === undefined,
    mean: (_level, f) => sampleMean(rays, (ray) => f(bundle, ray)),
    visit,
    visitSlab: (_bottom, top, f) => visit(top, f),
  };
}

/** Rays from 0 with exact probabilities as weights. */
export function atomRays(directions: number[][], weights: number[]): WeightedRays {
  const dimension = directions[0].length;
  return { count: weights.length, dimension, directions: Float64Array.from(directions.flat()), weights };
}
