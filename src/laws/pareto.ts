// L = BZ with independent shocks, P(Zⱼ > z) = (1 + z)^(−α). In the limit one shock causes each loss, so
// Θ is a normalised column of B, with weight ∝ ‖column‖₁^α.
import * as v from 'valibot';
import { once, recentResults } from '../numerics/memo.ts';
import { pooled, relativeError } from '../numerics/pool.ts';
import type { Estimate } from '../numerics/quadrature.ts';
import { Random } from '../numerics/random.ts';
import { filled, identity, largest, shares, sum, transpose } from '../numerics/vectors.ts';
import type { Matrix } from '../numerics/vectors.ts';
import type { LawDefinition } from './definition.ts';
import { MAX_DIMENSIONS, between, list, nonNegative, perFactor, record, where } from './fields.ts';
import type { Field } from './fields.ts';
import { ALPHA_DIAL, heavyLimit } from './polar.ts';
import { atomDirections } from './rays/directions.ts';
import { powerRadius } from './rays/radii/power-radius.ts';
import { gammaRadius } from './rays/radii/radius.ts';
import { shockLosses } from './rays/shocks.ts';
import { convexWarp, polarSample } from './sampling/polar-cells.ts';
import { signedShockSample } from './sampling/quantile-cells.ts';
import type { SampleTree } from './sampling/sample.ts';
import { simplexSector } from './sampling/sectors.ts';
import { shockSample } from './sampling/shock-cells.ts';

export interface ParetoRisk {
  law: 'pareto';
  alpha: number;
  loadings?: Matrix;
}

function loadingsSchema(n: number): Field<Matrix> {
  const rows = list(list(nonNegative, { least: 1, most: MAX_DIMENSIONS, reason: 'one per shock' }), perFactor(n));
  const even = where(rows, (b) => b.every((row) => row.length === b[0].length), 'a matrix whose rows have one length');
  return where(even, (b) => b.some((row) => sum(row) > 0), 'a matrix with at least one entry above 0');
}

/** While log k is below this multiple of α, the worst of k scenarios are sums of many shocks, not one big one. */
const SHARED_LOSSES = 2;

/** The sample behind a rough r_δ. */
const ROUGH_SCALE_SIZE = 512;

export const pareto: LawDefinition<ParetoRisk> = {
  name: 'pareto',
  label: 'Pareto shocks',
  regime: 'heavy',
  schema: (n) => record({ law: v.literal('pareto'), alpha: between(0.5, 50), loadings: v.optional(loadingsSchema(n)) }),
  starter: () => ({ law: 'pareto', alpha: 2.5 }),
  dials: [ALPHA_DIAL],
  tables: (risk, n) => [
    {
      path: ['loadings'],
      label: 'Loadings',
      value: risk.loadings ?? identity(n),
      rows: 'factor',
      columns: 'shock',
      fresh: [1, 0],
    },
  ],

  build({ alpha, loadings }, n) {
    const columns = transpose(loadings ?? identity(n)).filter((column) => sum(column) > 0);
    const affine = { matrix: transpose(columns) };
    const shock = powerRadius({ alpha });
    const model = shockLosses(affine, shock);
    const sizes = columns.map(sum);
    const weights = shares(sizes.map((size) => (size / largest(sizes)) ** alpha + 1e-300));
    const recentScales = recentResults<Estimate>(64);
    const total = [filled(n, 1)];
    const shocks = columns.length;
    // The shocks' hazards are unit exponentials: a Gamma total, shared uniformly.
    const hazards = once(() => [simplexSector(filled(shocks, 1), 1), gammaRadius(shocks)] as const);
    const shockAt = (hazard: number): number => Math.expm1(hazard / alpha);
    // Given a large total hazard, the other shocks take about 1 each, and the largest takes the rest.
    const commonSize = (total: number): number => shockAt(Math.max(total / shocks, total - shocks + 1));
    const sample = (count: number, random: Random): SampleTree =>
      shocks > 2 && Math.log(count) < SHARED_LOSSES * alpha
        ? { affine, root: polarSample(...hazards(), count, random, convexWarp(shockAt)), commonSize }
        : { affine, root: shockSample(shock, shocks, count, random) };
    return {
      regime: 'heavy',
      ...model,
      signedSample: (count, random) => ({ affine, root: signedShockSample(shock, shocks, count, random) }),
      scale: (delta, rough = false) =>
        recentScales(String([delta, rough]), () => {
          const measure = (size: number, random: Random): Estimate[] => {
            const quantile = model
              .losses({ anchors: [total], delta, size, random, purpose: 'report' })(total)
              .var(delta);
            return [{ value: quantile.value, error: quantile.error() }];
          };
          if (rough || !model.isSampled(1)) return measure(ROUGH_SCALE_SIZE, Random.seeded(0))[0];
          return pooled(measure, ([estimate]) => relativeError(estimate), shocks, Random.seeded(0))[0];
        }),
      limit: heavyLimit({ matrix: identity(n) }, atomDirections(columns.map(shares), weights), alpha),
      nonNegative: true,
      isConvex: () => n === 1 || columns.length === 1,
      sample,
    };
  },
};
