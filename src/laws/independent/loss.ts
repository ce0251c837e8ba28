// The tail, VaR and CVaR of a loss of independent factors, and their gradients. The formulas are those at the head of
// `../rays/ray-loss.ts`. Here the means run along the factors' own axes, which have two tails and may end.
import { once } from '../../numerics/memo.ts';
import type { Estimate } from '../../numerics/quadrature.ts';
import { argmax, divided, filled, largest, magnitude, plus, range, sum } from '../../numerics/vectors.ts';
import type { Matrix, Vector } from '../../numerics/vectors.ts';
import type { Loss, RiskMeasure } from '../law.ts';
import type { Marginal } from './families.ts';
import { levelAt, levelsOf, roughQuantile, worstCase } from './levels.ts';
import type { Levels } from './levels.ts';
import { finiteMean } from './line.ts';
import type { Means, Terms } from './line.ts';

/** φ = shift + size·(the loss of `terms`), but for the rows that hold no factor. */
export interface UnitLoss {
  terms: Terms;
  shift: number;
  size: number;
  /** Which of the given rows the terms are. */
  kept: number[];
  /** The factors that some row holds. */
  used: number[];
}

/** The largest offset is taken out, so that a level just below it keeps its digits. */
export function unitLoss(factors: Marginal[], given: Matrix): UnitLoss {
  const n = factors.length;
  const kept = range(given.length).filter((i) => magnitude(given[i].slice(0, n)) > 0);
  const size = largest(kept.map((i) => magnitude(given[i].slice(0, n))));
  const shift = largest(kept.map((i) => given[i][n] ?? 0));
  const rows = kept.map((i) => divided(given[i].slice(0, n), size));
  const offsets = kept.map((i) => ((given[i][n] ?? 0) - shift) / size);
  const used = range(n).filter((j) => rows.some((row) => row[j] !== 0));
  return { terms: { factors, rows, offsets }, shift, size, kept, used };
}

export class IndependentLoss implements Loss {
  private readonly levels = once(() => levelsOf(this.unit.terms));
  private readonly means = once(() => this.meansFor(this.levels()));
  /** The largest row that holds no factor, and its value. φ is never below it, and may have an atom there. */
  private readonly constantRow: number;
  private readonly constant: number;
  private last = { delta: NaN, level: NaN };

  constructor(
    private readonly rows: Matrix,
    private readonly unit: UnitLoss,
    private readonly meansFor: (levels: Levels) => Means,
    private readonly coarse = false,
  ) {
    const constants = rows.map((row, i) => (unit.kept.includes(i) ? -Infinity : (row[unit.terms.factors.length] ?? 0)));
    this.constantRow = argmax(constants);
    this.constant = constants[this.constantRow];
  }

  tail(level: number): Estimate {
    if (level < this.constant) return { value: 1, error: 0 };
    const { value, error } = this.above('tail', this.toUnit(level));
    return { value: Math.min(value, 1), error };
  }

  excess(level: number): number {
    if (this.hasNoMean()) return Infinity;
    const from = Math.max(level, this.constant);
    return from - level + this.scaled(this.above('excess', this.toUnit(from)).value);
  }

  var(delta: number, guess?: number): RiskMeasure {
    const level = this.quantile(delta, guess);
    return {
      value: this.fromUnit(level),
      error: once(() => {
        if (level === undefined || level >= this.levels().top) return 0;
        // The delta method: the error of a quantile is the error of the tail divided by the density.
        const { error } = this.means().tail(level);
        const density = error && sum(this.momentsAt(level).map((row) => row[row.length - 1]));
        return error && this.scaled(this.lengthAt(level) * (density > 0 ? error / density : 1));
      }),
      gradient: () => this.meanAt(level),
    };
  }

  cvar(delta: number): RiskMeasure {
    const level = this.quantile(delta);
    if (this.hasNoMean()) return { value: Infinity, error: () => 0, gradient: () => this.meanAt(level) };
    const from = level ?? this.toUnit(this.constant);
    const excess = this.above('excess', from);
    return {
      value: this.fromUnit(level) + this.scaled(excess.value / delta),
      error: () => this.scaled(excess.error / delta),
      gradient: () => {
        if (!(excess.value > 0)) return this.meanAt(level);
        const moments = this.means().beyond(from);
        const mass = sum(moments.map((row) => row[row.length - 1]));
        if (level !== undefined) return mass > 0 ? this.asGradient(moments, mass) : this.meanAt(level);
        // The atom at the constant row makes up the rest of the worst share δ, with its own mean of the factors.
        const all = [...this.unit.terms.factors.map(finiteMean), 1];
        const failing = moments.reduce((total, row) => plus(total, row));
        const atom = plus(all, failing, -1).map((moment) => (moment * (1 - mass / delta)) / (1 - mass));
        return this.withRow(this.asGradient(moments, delta), this.constantRow, atom);
      },
    };
  }

  private toUnit(level: number): number {
    return (level - this.unit.shift) / this.unit.size;
  }

  private fromUnit(level: number | undefined): number {
    return level === undefined ? this.constant : this.unit.shift + level * this.unit.size;
  }

  private scaled(length: number): number {
    return length && length * this.unit.size;
  }

  private above(mean: 'tail' | 'excess', level: number): Estimate {
    return this.unit.kept.length > 0 && level < this.levels().top ? this.means()[mean](level) : { value: 0, error: 0 };
  }

  private hasNoMean(): boolean {
    const { factors, rows } = this.unit.terms;
    return rows.some((row) => factors.some(({ mean }, j) => mean === Infinity && row[j] > 0));
  }

  /** VaR of the unit loss, or nothing where VaR is the constant row. */
  private quantile(delta: number, guess = NaN): number | undefined {
    if (this.last.delta !== delta) {
      let level = NaN;
      if (this.constant === -Infinity || this.tail(this.constant).value > delta) {
        const means = this.means();
        const tolerance = this.coarse ? 1e-5 : means.sampled ? 1e-6 : 1e-9;
        const rough = roughQuantile(this.unit.terms, delta);
        const isClose = !means.sampled && Math.abs(this.toUnit(guess) - rough) < this.lengthAt(rough);
        const start = isClose ? this.toUnit(guess) : rough;
        level = levelAt((at) => Math.log(means.tail(at).value), this.levels(), delta, start, tolerance);
      }
      this.last = { delta, level };
    }
    return Number.isNaN(this.last.level) ? undefined : this.last.level;
  }

  /** A length in proportion to the one over which the tail changes at this level. */
  private lengthAt(level: number): number {
    const { top, centre, spread } = this.levels();
    return Math.min(top - level, Math.abs(level - centre) + spread);
  }

  private momentsAt(level: number): Matrix {
    return this.means().at(level, this.lengthAt(level));
  }

  /** E[L; row i is the largest | φ = level] */
  private meanAt(level: number | undefined): Matrix {
    const { terms, kept } = this.unit;
    const none = this.rows.map((row) => filled(row.length, 0));
    if (level === undefined) return this.withRow(none, this.constantRow, [...terms.factors.map(finiteMean), 1]);
    const { top, topRow } = this.levels();
    if (level < top) {
      const moments = this.momentsAt(level);
      const mass = sum(moments.map((row) => row[row.length - 1]));
      if (mass > 0 && mass < Infinity) return this.asGradient(moments, mass);
      // A sample may have no line that crosses the level, and the outcomes beyond it are then the nearest.
      const beyond = this.means().beyond(level);
      const chance = sum(beyond.map((row) => row[row.length - 1]));
      if (chance > 0) return this.asGradient(beyond, chance);
    }
    const corner = worstCase(terms, terms.rows[topRow]).map((z, j) =>
      Number.isFinite(z) ? z : terms.factors[j].median,
    );
    return this.withRow(none, kept[topRow], [...corner, 1]);
  }

  /** A factor that no row holds is independent of the event, and enters through its mean. */
  private asGradient(moments: Matrix, divisor: number): Matrix {
    const { terms, kept, used } = this.unit;
    const n = terms.factors.length;
    return this.rows.map((row, i) => {
      const own = divided(moments[kept.indexOf(i)] ?? filled(n + 1, 0), divisor);
      return row.map((_, j) => (j === n || used.includes(j) ? own[j] : own[n] * finiteMean(terms.factors[j])));
    });
  }

  private withRow(gradient: Matrix, index: number, row: Vector): Matrix {
    return gradient.map((old, i) => (i === index ? row.slice(0, old.length) : old));
  }
}
