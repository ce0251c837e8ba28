import { divided, dot, entrywise, largest, plus } from '../../numerics/vectors.ts';
import type { Matrix, Vector } from '../../numerics/vectors.ts';
import type { Gauge } from '../gauges.ts';
import { fenceGauge } from '../model.ts';

/** Maximise profit·x where the gauge is at most 1 and the fence holds. */
export interface Program {
  profit: Vector;
  fence: Matrix;
  /** A typical size of each decision. */
  units: Vector;
}

/** Where a ray leaves the feasible set. */
export interface Landing {
  /** In units. On an unbounded ray it is the ray's direction. */
  z: Vector;
  value: number;
  /** The row s of the tangent s·z ≤ 1 of the gauge's own set. */
  cut(): Vector;
}

/** A ray that runs for this many units is taken to run for ever. */
const ENDLESS = 1e10;

/** A program in units, where every number is of order 1. */
export class Landscape {
  readonly profit: Vector;
  readonly fence: Matrix;
  readonly units: Vector;

  constructor(
    private readonly program: Program,
    readonly gauge: Gauge,
  ) {
    this.units = program.units;
    const gains = entrywise(program.profit, this.units);
    this.profit = divided(gains, largest(gains));
    this.fence = program.fence.map((row) => entrywise(row, this.units));
  }

  /** With shift·x added to the gauge. */
  shifted(shift: Vector): Landscape {
    return new Landscape(this.program, (x) => {
      const { value, error, slope } = this.gauge(x);
      return { value: value + dot(shift, x), error, slope: () => plus(slope(), shift) };
    });
  }

  land(towards: Vector): Landing {
    const direction = divided(towards, largest(towards));
    const reading = this.gauge(entrywise(direction, this.units));
    const tightness = Math.max(reading.value, fenceGauge(this.fence, direction));
    const gain = dot(this.profit, direction);
    const cut = (): Vector => entrywise(reading.slope(), this.units);
    if (tightness * ENDLESS < 1) return { z: direction, value: gain > 0 ? Infinity : 0, cut };
    return { z: divided(direction, tightness), value: gain / tightness, cut };
  }
}

/** The first of the best, so that rounding does not decide a tie. */
export const bestOf = <T extends { value: number }>(candidates: T[]): T =>
  candidates.reduce((best, next) => (next.value > best.value * (1 + 1e-13) ? next : best));
