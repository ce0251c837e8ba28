// The tail, VaR and CVaR of one loss φ = maxᵢ (rowᵢ·L + offsetᵢ), and their gradients, from means over rays. A `RayIntegrator`
// takes the means, so the same code serves sums, quadrature and samples.
//
//   VaR  = the level at which P(φ > level) falls to δ, found by a root search
//   CVaR = VaR + E(φ − VaR)⁺/δ                 (Rockafellar and Uryasev 2000)
//   ∂VaR/∂rowᵢ  = E[L; row i is the largest | φ = VaR]            (Hong 2009)
//   ∂CVaR/∂rowᵢ = E[L; row i is the largest, φ > VaR]/δ   (Hong and Liu 2009)
//
// An offset is the coefficient of a factor that is always 1.
import { once } from '../../numerics/memo.ts';
import { descendToZero } from '../../numerics/roots.ts';
import { argmax, clamp, divided, filled, largest, magnitude, plus, sum } from '../../numerics/vectors.ts';
import type { Matrix, Vector } from '../../numerics/vectors.ts';
import type { Estimate } from '../../numerics/quadrature.ts';
import type { Loss, RiskMeasure } from '../law.ts';
import type { RayBundle, RayIntegrator } from './integration/ray-bundle.ts';
import { areGeneral, factorsAt, linesIn } from './coordinates/affine-map.ts';
import type { AffineMap, Lines } from './coordinates/affine-map.ts';
import { constantPart, quantileAlong, quantileNear } from './quantile.ts';
import { localTailIndex } from './radii/radius.ts';
import type { Radius } from './radii/radius.ts';

/** Accumulates E[Z; event] and P(event) separately for each constraint, over the part where it is the largest. */
class Moments {
  readonly points: Matrix;
  readonly masses: Vector;

  constructor({ rows }: Lines) {
    this.points = rows.map((row) => row.map(() => 0));
    this.masses = filled(rows.length, 0);
  }

  add(bundle: RayBundle, ray: number, line: number, mass: number, moment: number): void {
    bundle.addMoment(this.points[line], ray, line, mass, moment);
    this.masses[line] += mass;
  }

  /** E[L; event]/divisor for each constraint, followed by P(event)/divisor where its row has an offset. */
  inFactors(affine: AffineMap, rows: Matrix, divisor: number): Matrix {
    return this.points.map((point, i) =>
      divided([...factorsAt(affine, point, this.masses[i]), this.masses[i]].slice(0, rows[i].length), divisor),
    );
  }
}

/**
 * The loss in standard coordinates, as φ = shift + size·lines. Dividing by the largest coefficient keeps levels from
 * overflowing. General rows are shifted by their largest offset, so that a level just below it keeps its digits.
 */
export function unitLines(affine: AffineMap, rows: Matrix): { lines: Lines; size: number; shift: number } {
  const lines = linesIn(affine, rows);
  const general = areGeneral(affine, rows);
  const size = largest(lines.rows.map(magnitude)) || 1;
  const shift = general ? largest(lines.offsets) : 0;
  const offsets = lines.offsets.map((offset) => (offset - shift) / size);
  return { size, shift, lines: { rows: lines.rows.map((row) => divided(row, size)), offsets, general } };
}

/** The law of φ for fixed rows. Private methods work with the loss of unit size, and public ones scale back. */
export class RayLoss implements Loss {
  private readonly lines: Lines;
  private readonly size: number;
  private readonly shift: number;
  private readonly integrator: RayIntegrator;
  /** The last quantile, which VaR, CVaR and their gradients share. */
  private lastQuantile = { delta: NaN, level: NaN };

  constructor(
    private readonly affine: AffineMap,
    private readonly radius: Radius,
    private readonly rows: Matrix,
    integratorFor: (lines: Lines) => RayIntegrator,
  ) {
    ({ lines: this.lines, size: this.size, shift: this.shift } = unitLines(affine, rows));
    this.integrator = integratorFor(this.lines);
  }

  tail(level: number): Estimate {
    const unitLevel = (level - this.shift) / this.size;
    if (this.lines.general && unitLevel < constantPart(this.lines)) return { value: 1, error: 0 };
    const { value, error } = this.unitTail(unitLevel);
    if (this.lines.general && this.integrator.sampled && value > 0.9) {
      // Near 1, the noise of the weights is smaller in the chance of being safe.
      const safe = this.integrator.mean(unitLevel, (bundle, ray) => bundle.slab(ray, -Infinity, unitLevel));
      return { value: 1 - safe.value, error: safe.error };
    }
    // An estimate of a probability is capped at 1. A limit measure, whose total mass is not 1, is left as it is.
    return { value: this.radius.tail(-1) === 1 ? Math.min(value, 1) : value, error };
  }

  var(delta: number, guess?: number): RiskMeasure {
    const level = this.quantile(delta, guess);
    return {
      value: this.shift + level * this.size,
      error: once(() => {
        const { value, error } = this.unitTail(level);
        // VaR is as low as it can be, and the tail there is six standard errors below δ, so noise cannot move it.
        const least = this.lines.general ? constantPart(this.lines) : largest(this.lines.offsets);
        if (level === least && value + 6 * error < delta) return 0;
        // The delta method: the error of a quantile is the error of the tail divided by the density.
        return error > 0 ? (error / this.slabHolding(4 * error, delta).density) * this.size : 0;
      }),
      gradient: () => {
        if (this.lines.general) return this.meanAtQuantile(delta);
        // Where the radius has an atom, the sampled tail has one step per ray, and a thin slab would hold a single ray.
        // A slab that holds δ/10 averages over many.
        const stepped = this.integrator.sampled && Boolean(this.radius.kink);
        return stepped ? this.meanAt(level, this.slabHolding(delta / 10, delta).halfWidth) : this.meanAtQuantile(delta);
      },
    };
  }

  cvar(delta: number): RiskMeasure {
    const level = this.quantile(delta);
    if (this.hasNoMean(level)) {
      return { value: Infinity, error: () => 0, gradient: () => this.var(delta).gradient() };
    }
    const excess = this.integrator.mean(level, (bundle, ray) => bundle.excess(ray, level));
    return {
      value: this.shift + (level + excess.value / delta) * this.size,
      error: () => (excess.error / delta) * this.size,
      gradient: () => this.meanBeyond(level, delta),
    };
  }

  excess(level: number): number {
    const unitLevel = (level - this.shift) / this.size;
    if (this.hasNoMean(unitLevel)) return Infinity;
    return this.integrator.mean(unitLevel, (bundle, ray) => bundle.excess(ray, unitLevel)).value * this.size;
  }

  /** Where the radius has no mean (α ≤ 1), neither has a loss that grows with it in some direction. */
  private hasNoMean(level: number): boolean {
    if (this.radius.partialMean(1) < Infinity) return false;
    if (!this.lines.general) return this.lines.rows.some((row) => magnitude(row) > 0);
    // A continuum of directions comes near every axis, although a sample of it may not.
    if (!this.integrator.atomic && this.lines.rows.some((row) => largest(row) > 0)) return true;
    return this.integrator.mean(level, (bundle, ray) => Number(bundle.rises(ray))).value > 0;
  }

  private unitTail(level: number): Estimate {
    return this.integrator.mean(level, (bundle, ray) => bundle.tail(ray, level));
  }

  private quantile(delta: number, guess = NaN): number {
    if (this.lastQuantile.delta !== delta) {
      const { integrator, lines, radius } = this;
      const start = (guess - this.shift) / this.size;
      const near = Number.isFinite(start) ? quantileNear(start, integrator, lines, radius, delta) : undefined;
      this.lastQuantile = { delta, level: near ?? quantileAlong(integrator, lines, radius, delta) };
    }
    return this.lastQuantile.level;
  }

  /** The distance above VaR over which the radius's tail alone would fall by a factor e. */
  private spread(delta: number): number {
    return Math.abs(this.quantile(delta) - largest(this.lines.offsets)) / localTailIndex(this.radius, delta);
  }

  /**
   * The slab |φ − VaR| ≤ halfWidth that holds about the wanted probability, unless an atom holds more, and the mean
   * density of φ in it. The probability is kept between δ/10⁴ and δ/2, and the width above the rounding of the level,
   * so that the difference of two tails has digits left. A width within about 30 % is good enough.
   */
  private slabHolding(wanted: number, delta: number): { halfWidth: number; density: number } {
    const level = this.quantile(delta);
    const mass = clamp(wanted, 1e-4 * delta, delta / 2);
    const minWidth = Math.max(1e-7 * Math.abs(level - largest(this.lines.offsets)), 1e-13 * Math.abs(level), 1e-300);
    const held = (halfWidth: number): number =>
      this.unitTail(level - halfWidth).value - this.unitTail(level + halfWidth).value;
    const guess = Math.max((this.spread(delta) * mass) / delta / 2, minWidth);
    // Without noise the guess is nearly always good enough, which saves four integrals.
    const atGuess = this.integrator.sampled ? NaN : held(guess);
    if (Math.abs(atGuess / mass - 1) < 0.3) return { halfWidth: guess, density: atGuess / (2 * guess) };
    const gap = (s: number): number => Math.log(mass / Math.max(held(Math.exp(s)), 0));
    const found = descendToZero(gap, Math.log(guess), { tolerance: 0.3, bracket: 0.2, lowest: Math.log(minWidth) });
    const halfWidth = clamp(Math.exp(found), minWidth, 1e300);
    return { halfWidth, density: held(halfWidth) / (2 * halfWidth) || Infinity };
  }

  /** The gradient of VaR, from a slab over which the density barely changes, but which is wider than rounding. */
  private meanAtQuantile(delta: number): Matrix {
    const level = this.quantile(delta);
    if (!this.lines.general) return this.meanAt(level, Math.max(1e-5 * this.spread(delta), 1e-11 * Math.abs(level)));
    // General rows may be flat along sampled rays, or pass through their origin, and the tail then falls in steps. And
    // just beside the largest offset, a slab in proportion to the level holds nothing but rounding.
    const { sampled } = this.integrator;
    let moments = sampled
      ? undefined
      : this.momentsInSlab(level, Math.max(1e-6 * this.spread(delta), 1e-9 * Math.abs(level), 1e-300));
    if (!moments || !(sum(moments.masses) > 1e-9 * delta))
      moments = this.momentsInSlab(level, this.slabHolding(sampled ? delta / 10 : 0, delta).halfWidth);
    return this.meanOf(moments);
  }

  private momentsInSlab(level: number, halfWidth: number): Moments {
    const moments = new Moments(this.lines);
    const [bottom, top] = [level - halfWidth, level + halfWidth];
    this.integrator.visitSlab(bottom, top, (bundle, ray, weight) =>
      bundle.slab(ray, bottom, top, (line, mass, moment) =>
        moments.add(bundle, ray, line, weight * mass, weight * moment),
      ),
    );
    return moments;
  }

  private meanOf(moments: Moments): Matrix {
    // At the median of a symmetric law the slab holds the centre alone.
    if (!(sum(moments.masses) > 0)) moments.masses[argmax(this.lines.offsets)] = 1;
    return moments.inFactors(this.affine, this.rows, sum(moments.masses));
  }

  /**
   * E[L | φ = level], split by constraint. Each ray crosses the level at the ends of its safe interval, and each
   * crossing is weighted by the probability that the ray has within `halfWidth` of the level.
   */
  private meanAt(level: number, halfWidth: number): Matrix {
    const moments = new Moments(this.lines);
    const addSlab = (bundle: RayBundle, ray: number, weight: number, line: number, at: number): void => {
      const halfLength = halfWidth / Math.abs(bundle.slope(ray, line));
      if (!(Number.isFinite(at + halfLength) && at > Math.max(bundle.floor(ray), 0))) return;
      const held = this.radius.tail(Math.max(at - halfLength, at / 2)) - this.radius.tail(at + halfLength);
      const mass = weight * held;
      if (mass > 0) moments.add(bundle, ray, line, mass, mass * at);
    };
    this.integrator.visit(level, (bundle, ray, weight) => {
      bundle.findSafeInterval(ray, level);
      if (bundle.low >= bundle.high) return;
      addSlab(bundle, ray, weight, bundle.highLine, bundle.high);
      addSlab(bundle, ray, weight, bundle.lowLine, bundle.low);
    });
    return this.meanOf(moments);
  }

  /**
   * The gradient of CVaR: the mean of L over the worst share δ of outcomes, split by constraint. If φ has an atom at
   * VaR then P(φ > VaR) < δ, and the atom supplies the rest. A shortfall below 10⁻⁷ is the root search's error.
   */
  private meanBeyond(level: number, delta: number): Matrix {
    const moments = new Moments(this.lines);
    this.integrator.visit(level, (bundle, ray, weight) =>
      bundle.excess(ray, level, (line, mass, moment) => moments.add(bundle, ray, line, weight * mass, weight * moment)),
    );
    const beyond = moments.inFactors(this.affine, this.rows, delta);
    const lacking = 1 - sum(moments.masses) / delta;
    if (lacking < 1e-7) return beyond;
    const atom = this.meanAtQuantile(delta);
    return beyond.map((row, i) => plus(row, atom[i], lacking));
  }
}
