// N(μ, Σ): ρ² is chi-squared, q(r) = r²/2 and λ(z) = zᵀΣ⁻¹z. A singular Σ makes the limit shape flat.
import * as v from 'valibot';
import { apply, clamp, combineRows, divided, identity, norm, spaced } from '../numerics/vectors.ts';
import type { Matrix, Vector } from '../numerics/vectors.ts';
import type { LawDefinition } from './definition.ts';
import { ellipticalMap, ellipticalTables, radiusPerDimension } from './elliptical.ts';
import { anyNumber, list, perFactor, semidefinite, record } from './fields.ts';
import { LIMIT_NAMES } from './law.ts';
import { polarLaw } from './polar.ts';
import { sphereDirections } from './rays/directions.ts';
import { withParallelLines } from './rays/integration/parallel-lines.ts';
import { gammaRadius } from './rays/radii/radius.ts';

export interface GaussianRisk {
  law: 'gaussian';
  covariance: Matrix;
  mean?: Vector;
}

/** In the plane the tail is exp(−r²/2), which is quicker than a table. */
const chiRadius = radiusPerDimension((dimension) => ({
  ...gammaRadius(dimension / 2, 2, 2),
  ...(dimension === 2 && { tail: (r: number) => (r <= 0 ? 1 : Math.exp((-r * r) / 2)) }),
}));

export const gaussian: LawDefinition<GaussianRisk> = {
  name: 'gaussian',
  label: 'Gaussian',
  regime: 'light',
  schema: (n) =>
    record({
      law: v.literal('gaussian'),
      covariance: semidefinite(n),
      mean: v.optional(list(anyNumber, perFactor(n))),
    }),
  starter: (n) => ({ law: 'gaussian', covariance: identity(n) }),
  dials: [],
  tables: (risk) => ellipticalTables('covariance', 'Covariance', risk.covariance, risk.mean),

  build({ covariance, mean }, n) {
    const affine = ellipticalMap(covariance, mean);
    const polar = polarLaw(affine, sphereDirections(n), chiRadius);
    return {
      regime: 'light',
      ...polar,
      ...withParallelLines(polar, affine, () => ({ mixing: () => 1, scale: () => 1, radius: chiRadius(1) })),
      scale: (delta) => ({ value: Math.sqrt(-2 * Math.log(delta)), error: 0 }),
      limit: {
        name: LIMIT_NAMES.light,
        index: 2,
        // Σb/√(bᵀΣb)
        support(row) {
          const standard = combineRows(row, affine.matrix);
          return apply(affine.matrix, divided(standard, norm(standard) || 1));
        },
        outline(first, second) {
          const [sx, sy] = [first, second].map((j) => Math.sqrt(covariance[j][j]));
          const lag = Math.acos(clamp(covariance[first][second] / (sx * sy) || 0, -1, 1));
          return spaced(0, 2 * Math.PI, 181).map((angle) => [sx * Math.cos(angle), sy * Math.cos(angle - lag)]);
        },
      },
      logConcave: true,
      isConvex: (rowCount) => rowCount === 1,
    };
  },
};
