// What every method and plot may ask of a risk law. `rows` are always the vectors bᵢ = xᵀAᵢ, and
// the loss is φ = maxᵢ bᵢ·L. A row may have one more entry than there are factors: its offset, which is added to bᵢ·L.
// Its gradient then has that entry too.
import type { Point } from '../numerics/polygon.ts';
import type { Estimate } from '../numerics/quadrature.ts';
import type { Random } from '../numerics/random.ts';
import type { Matrix, Vector } from '../numerics/vectors.ts';
import type { SampleTree } from './sampling/sample.ts';

/** Groups the laws, and words the result. To learn what a law can do, ask `capabilities.ts` instead. */
export type Regime = 'light' | 'heavy' | 'other' | 'empirical';

export const LIMIT_NAMES = { light: 'LT limit', heavy: 'HT limit' } as const;
export type LimitName = (typeof LIMIT_NAMES)[keyof typeof LIMIT_NAMES];

export interface RiskMeasure {
  value: number;
  error(): number;
  /** The derivative with respect to each row. */
  gradient(): Matrix;
}

/** The law of φ for fixed rows. */
export interface Loss {
  /** P(φ > level) */
  tail(level: number): Estimate;
  /** A `guess` at VaR shortens the search for it. CVaR at the same δ then uses what was found. */
  var(delta: number, guess?: number): RiskMeasure;
  cvar(delta: number): RiskMeasure;
  /** E(φ − level)⁺, where that is much cheaper than CVaR. */
  excess?(level: number): number;
}

/** Where, and how, losses must be accurate. An importance sample is tuned to the anchors, each a list of rows. */
export interface LossRequest {
  anchors: Matrix[];
  delta: number;
  /** Tune the importance sample to this level of φ, rather than to each anchor's VaR. */
  level?: number;
  size: number;
  random: Random;
  /**
   * Lets the law skip work. `search` needs only a crude estimate of the error. `gradient` evaluates the anchors
   * alone, and `report` evaluates them without gradients. By default the losses serve any decision near the anchors.
   */
  purpose?: 'search' | 'gradient' | 'report';
  /** Five digits will do, as for a picture. */
  coarse?: boolean;
}

export type LossOf = (rows: Matrix) => Loss;

export interface LossModel {
  /** Whether losses of this many rows are estimated from a sample. */
  isSampled(rowCount: number): boolean;
  losses(request: LossRequest): LossOf;
}

export interface LightLimit {
  name: LimitName;
  /** β: the rate function obeys λ(tz) = t^β λ(z). */
  index: number;
  /** The point of the limit shape {λ ≤ 1} that maximises row·z. */
  support(row: Vector): Vector;
  /** Given where the limit shape is a polygon: its vertices but the origin, in order of angle. */
  vertices?: Matrix;
  /** The outline of the limit shape as seen along two factors. */
  outline(first: number, second: number): Point[];
}

/** Its losses follow the limit measure, whose "VaR at δ = 1" is the gauge (E φ₊^α)^(1/α). */
export interface HeavyLimit extends LossModel {
  name: LimitName;
  alpha: number;
  /** The points Γⱼ^(−1/α) Θⱼ. */
  poissonPoints(random: Random): SampleTree;
  /** One draw of Θ. */
  direction(random: Random): Vector;
}

export interface Law extends LossModel {
  regime: Regime;
  /** r_δ, the size of a loss that is as rare as δ. Where it is sampled, a `rough` one comes from one small sample. */
  scale(delta: number, rough?: boolean): Estimate;
  limit?: LightLimit | HeavyLimit;
  /** Set where no factor is ever a gain, so that raising a decision never lowers the risk. */
  nonNegative?: boolean;
  /** Whether the chance constraint's region is known to be convex. */
  isConvex(rowCount: number): boolean;
  /** Set where the logarithm of the density is concave, which makes more regions convex. */
  logConcave?: boolean;
  /** The factors whose mean is infinite, in a law that has no limit measure to say so. */
  withoutMean?: number[];
  sample(count: number, random: Random): SampleTree;
  /** Another sample of the same law, for rows with negative entries, where `sample` is slow to find small losses. */
  signedSample?: Law['sample'];
  /** Given where the law is a finite list of equally likely rows, which every sample then is. */
  observations?: Matrix;
  /** What a person should know before trusting the decision with these rows. */
  caveats?(rows: Matrix, delta: number): string[];
}
