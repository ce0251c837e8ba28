// The one wrapper around HiGHS. HiGHS drops coefficients of 1e-9 or less and still calls its answer
// optimal, so columns and objective are rescaled on the way in.
import type loadHighs from 'highs';
import { clamp, divided, entrywise, filled, largest, magnitude, range } from '../numerics/vectors.ts';
import type { Matrix, Vector } from '../numerics/vectors.ts';

export type Highs = Awaited<ReturnType<typeof loadHighs>>;
type HighsModel = ReturnType<Highs['createModel']>;

export type LinearOutcome =
  | { status: 'optimal'; x: Vector }
  /** Profit grows for ever along x. */
  | { status: 'unbounded'; x: Vector };

const OPTIMAL = 7;
const TOLERANCE = 1e-9;

/** The size of each decision at which its tightest row binds. */
export function columnUnits(rows: Matrix, m: number): Vector {
  return range(m).map((j) => {
    const column = rows.map((row) => row[j]);
    const tightest = largest(column);
    return 1 / (tightest > 0 ? tightest : magnitude(column) || 1);
  });
}

export class Solver {
  private model?: HighsModel;

  constructor(private readonly highs: Highs) {}

  /** Maximises profit·x subject to rowᵢ·x ≤ 1 and x ≥ 0. */
  maximise(profit: Vector, rows: Matrix): LinearOutcome {
    const free = profit.findIndex((gain, j) => gain > 0 && rows.every((row) => row[j] <= 0));
    if (free >= 0) return { status: 'unbounded', x: profit.map((_, j) => (j === free ? 1 : 0)) };
    const units = columnUnits(rows, profit.length);
    const gains = entrywise(profit, units);
    const costs = divided(gains, largest(gains));
    const best = this.run(costs, rows, units, 1, this.highs.infinity);
    if (best) return { status: 'optimal', x: best };
    const ray = this.run(costs, rows, units, 0, 1);
    if (!ray) throw new Error('HiGHS could not solve a linear program.');
    return { status: 'unbounded', x: ray };
  }

  /** The optimum of a model file under HiGHS's default settings, as another program would find it. */
  valueOfFile(text: string, format: 'lp' | 'mps'): number | undefined {
    return this.highs.withModel((model) => {
      model.options.set({ output_flag: false });
      model.readModel({ format, data: text });
      return model.run().modelStatus === OPTIMAL ? model.getObjectiveValue() : undefined;
    });
  }

  private run(costs: Vector, rows: Matrix, units: Vector, limit: number, upper: number): Vector | undefined {
    if (!this.model) {
      this.model = this.highs.createModel();
      this.model.options.set({
        output_flag: false,
        presolve: 'off',
        primal_feasibility_tolerance: TOLERANCE,
        dual_feasibility_tolerance: TOLERANCE,
      });
    }
    const [numRows, numCols] = [rows.length, costs.length];
    const [starts, indices, values] = [[0], [], []] as number[][];
    for (const row of rows) {
      for (let j = 0; j < numCols; j++) {
        const value = clamp(row[j] * units[j], -1e9, 1);
        if (Math.abs(value) <= 1e-9) continue;
        indices.push(j);
        values.push(value);
      }
      starts.push(values.length);
    }
    this.model.passModel({
      numCols,
      numRows,
      sense: this.highs.constants.objectiveSense.maximize,
      colCost: costs,
      colLower: filled(numCols, 0),
      colUpper: filled(numCols, upper),
      rowLower: filled(numRows, -this.highs.infinity),
      rowUpper: filled(numRows, limit),
      matrix: { format: 'csr', numRows, numCols, starts, indices, values },
    });
    if (this.model.run().modelStatus !== OPTIMAL) return undefined;
    return Array.from(this.model.getSolution().colValue, (z, j) => Math.max(0, z) * units[j]);
  }
}
